import { Counter } from './counter.js';

await new Counter().run();
