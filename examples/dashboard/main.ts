// The CPU and the memory of this machine, live, with tabs, an incident dialog and toasts.
import { Dashboard } from './dashboard.js';

await new Dashboard().run({ watch: true });
