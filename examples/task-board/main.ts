// An app of several files, with messages, shared state and work: npm run example -- task-board
import { sampleServer } from './server.js';
import { TaskBoard } from './task-board.js';

await new TaskBoard(sampleServer()).run();
