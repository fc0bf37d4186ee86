// A wizard made from a zod schema. With CASEMENT_ACCESSIBLE=1 it asks the same questions line by line.
import { setTimeout as delay } from 'node:timers/promises';
import { SignUp } from './sign-up.js';

// Stands in for a server.
const isTaken = (username: string, signal: AbortSignal): Promise<boolean> =>
  delay(500, username === 'admin', { signal });

const account = await new SignUp(isTaken).run();
console.log(account ? `Created ${account.login.username} on the ${account.plan.kind} plan` : 'Cancelled');
