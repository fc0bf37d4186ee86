// The process that owns a SQLite connection. A query blocks its thread and cannot be interrupted, so it runs on a
// second one, and this thread stays free to notice that the parent has gone.
// Node loads this file and engine.mjs as they are, so they are plain JavaScript.
import { Worker } from 'node:worker_threads';

/** How long an orphan may take to close its connection, in milliseconds. */
const LAST_CHANCE = 300;

const engine = new Worker(process.argv[2], { argv: process.argv.slice(3) });

// process.exit() would wait for the query.
const die = () => process.kill(process.pid, 'SIGKILL');
const tell = (message, then = () => {}) => process.send(message, then);

function leave() {
  engine.postMessage({ action: 'close', args: [] });
  setTimeout(die, LAST_CHANCE);
}

engine.on('message', (reply) => tell(reply));
engine.on('error', (error) => tell({ fatal: error.message }, die));
engine.on('exit', (code) => code === 0 && die());
process.on('message', (request) => engine.postMessage(request));

// The system closes the channel however the parent ends, also by kill -9.
if (process.connected) process.on('disconnect', leave);
else leave();
