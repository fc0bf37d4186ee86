// A sign-in form whose handler waits for a server, and puts its refusal on a field.
import { Login } from './login.js';

const session = await new Login().run();
console.log(session ? `Signed in as ${session.email}` : 'Cancelled');
