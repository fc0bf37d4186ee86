// A list beside a validated form. An argument names a stylesheet to use in place of user-editor.tcss.
import { UserEditor } from './user-editor.js';
import { sampleUsers } from './users.js';

const stylesheet = process.argv[2] ?? new URL('./user-editor.tcss', import.meta.url);
await new UserEditor(sampleUsers(14), stylesheet).run({ watch: true });
