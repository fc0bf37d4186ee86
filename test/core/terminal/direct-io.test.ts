import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { describe, expect, it, onTestFinished } from 'vitest';
import { directWriter, skipReadAhead } from '../../../core/terminal/direct-io.js';
import { temporaryFolder } from '../../support/temporary-folder.js';

const turn = () => new Promise((resolve) => setImmediate(resolve));

describe('skipReadAhead', () => {
  function open() {
    const input = new Readable({ read() {} });
    const heard = [];
    const undo = skipReadAhead(input);
    input.on('data', (chunk) => heard.push(String(chunk))).on('end', () => heard.push('end'));
    return { input, heard, undo, push: (text) => input.push(Buffer.from(text)) };
  }

  it('keeps the order of what comes while the stream is paused, and its end', async () => {
    const { input, heard, push } = open();
    await turn();
    push('a');
    expect(heard).toEqual(['a']);
    input.pause();
    push('b');
    expect(heard).toEqual(['a']);
    input.resume();
    push('c');
    input.push(null);
    await turn();
    expect(heard.join('')).toBe('abcend');
  });

  it('leaves decoding to a stream that has an encoding', async () => {
    const { input, heard } = open();
    input.setEncoding('utf8');
    await turn();
    for (const byte of Buffer.from('é')) input.push(Buffer.of(byte));
    await turn();
    expect(heard).toEqual(['é']);
  });

  it('leaves the stream as it was found', () => {
    const { input, undo } = open();
    undo();
    expect(input.push).toBe(Readable.prototype.push);
    const own = (input.push = () => true);
    skipReadAhead(input)();
    expect(input.push).toBe(own);
  });
});

describe('directWriter', () => {
  function open(flags = 'w+') {
    const file = join(temporaryFolder(), 'out');
    closeSync(openSync(file, 'w'));
    const fd = openSync(file, flags);
    onTestFinished(() => closeSync(fd));
    const streamed = [];
    const output = new Writable({ write: (chunk, _, done) => (streamed.push(String(chunk)), done()) });
    const writeBytes = directWriter(output, fd);
    return {
      output,
      streamed,
      write: (text) => writeBytes(Buffer.from(text)),
      direct: () => readFileSync(file, 'utf8'),
    };
  }

  it('writes to the descriptor, and only there', () => {
    const { write, direct, streamed } = open();
    expect(write('é日')).toBe(true);
    expect([direct(), streamed]).toEqual(['é日', []]);
  });

  it('stays behind what a corked stream holds', () => {
    const { output, write, direct } = open();
    output.cork();
    output.write('first');
    expect([write('second'), direct()]).toEqual([false, '']);
  });

  it('does not pass a write() that was replaced', () => {
    const { output, write, direct } = open();
    output.write = () => true;
    expect([write('a'), direct()]).toEqual([false, '']);
  });

  it('leaves a write that fails to the stream', () => {
    expect(open('r').write('é')).toBe(false);
  });
});
