import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { PassThrough, Writable } from 'node:stream';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { StreamBackend } from '../../../core/terminal/stream-backend.js';

const turn = () => new Promise((resolve) => setImmediate(resolve));
const fakeClock = () => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
const spyListener = () =>
  Object.fromEntries(['input', 'resize', 'drain', 'redraw', 'end', 'failure'].map((name) => [name, vi.fn()]));

function open(options = {}, outputFields = {}) {
  let sent = '';
  const input = new PassThrough();
  const write = (chunk, _, done) => {
    sent += chunk;
    done();
  };
  const output = Object.assign(new Writable({ write }), outputFields);
  const backend = new StreamBackend({ input, output, ...options });
  const listener = spyListener();
  backend.start(listener);
  return {
    ...{ input, output, backend, listener },
    send: (bytes) => (input.write(bytes), turn()),
    keys: () => listener.input.mock.calls.map(([events]) => events.map((event) => event.key)),
    /** What was sent since the last call. */
    take: () => [sent, (sent = '')][0],
  };
}

afterEach(() => vi.useRealTimers());

describe('modes', () => {
  it('undoes each mode that it set, in reverse order and once', () => {
    const { backend, take } = open();
    const modes = (text) =>
      [...text.matchAll(/\[(?:\?(\d+)([hl])|([<>])\d*u)/g)].map((match) => match.slice(1).join(''));
    expect(modes(take())).toEqual([
      '1049h',
      '7l',
      '25l',
      '2004h',
      '1004h',
      '2048h',
      '1000h',
      '1002h',
      '1003h',
      '1006h',
      '>',
    ]);
    backend.stop();
    backend.stop();
    expect(modes(take())).toEqual([
      '<',
      '1006l',
      '1003l',
      '1002l',
      '1000l',
      '2048l',
      '1004l',
      '2004l',
      '25h',
      '7h',
      '1049l',
    ]);
  });

  it('leaves out what the options and the terminal rule out', () => {
    expect(open({ inline: true }).take()).not.toMatch(/1049|\?7l|100[0236]/);
    expect(open({ mouse: false }).take()).not.toMatch(/100[0236]/);
    expect(open({ env: { TERM: 'linux' } }).take()).not.toMatch(/u|\$p/);
    expect(open({ env: { TERM_PROGRAM: 'Apple_Terminal' } }).take()).not.toContain('$p');
  });

  it.each([
    [{ env: { TERM: 'dumb' } }, {}],
    [{}, { isTTY: false }],
  ])('sends no escapes where they would be text: %j %j', async (options, fields) => {
    const { backend, take } = open(options, fields);
    backend.setTitle('title');
    backend.copy('text');
    backend.bell();
    await backend.background();
    backend.stop();
    backend.write('frame');
    expect([backend.interactive, take()]).toEqual([false, 'frame']);
  });

  it('keeps a title and copied text from acting as sequences, and gives the title back', () => {
    const { backend, take } = open();
    take();
    backend.setTitle('a\x1b[2J');
    backend.copy('é\x07');
    expect(take()).toBe('\x1b[22;2t\x1b]2;a␛[2J\x07\x1b]52;c;w6kH\x07');
    backend.stop();
    expect(take()).toContain('\x1b[23;2t');
  });

  it('asks xterm itself to report Alt and Ctrl, and gives the user’s settings back', () => {
    const env = { TERM: 'xterm', XTERM_VERSION: 'XTerm(379)' };
    const { backend, take } = open({ env });
    expect(take()).toContain('\x1b[?1036s\x1b[?1036h\x1b[>4;1m');
    backend.stop();
    expect(take()).toContain('\x1b[>4m\x1b[?1036r');
    expect(open({ env: { ...env, TMUX: 'sample' } }).take()).not.toContain('1036');
  });

  it('sends no title or copied text to a console that would print them', () => {
    const { backend, take } = open({ env: { TERM: 'linux' } });
    take();
    backend.setTitle('title');
    backend.copy('text');
    expect(take()).toBe('');
  });

  it('refuses a second start and an unknown depth', () => {
    expect(() => open().backend.start(spyListener())).toThrow('already started');
    expect(() => open({ colorDepth: 24 })).toThrow('colorDepth must be');
  });
});

describe('size', () => {
  it.each([
    [{}, {}, 80, 24],
    [{}, { columns: 0, rows: 0 }, 80, 24],
    [{}, { columns: 100, rows: 30 }, 100, 30],
    [{ size: { width: 1, height: 1 } }, { columns: 100, rows: 30 }, 1, 1],
    [{}, { columns: 1e9, rows: NaN }, 2048, 24],
  ])('of %j %j is %ix%i', (options, fields, width, height) => {
    expect(open(options, fields).backend.size).toEqual({ width, height });
  });

  it('asks a terminal whose stream has no size, and follows its reports', async () => {
    const { backend, send, take, keys } = open();
    expect(take()).toContain('\x1b7\x1b[9999;9999H\x1b[6n\x1b8');
    // The second position comes after the last answer, so it is not about the corner.
    await send('\x1b[30;100R\x1b[?1;2c\x1b[5;7R');
    expect(backend.size).toEqual({ width: 100, height: 30 });
    await send('a\x1b[48;10:1;99999999;0;0tb');
    expect([backend.size, keys()]).toEqual([{ width: 2048, height: 10 }, [['a', 'b']]]);
  });

  it('neither asks nor listens when it has been told the size', async () => {
    const { backend, send, take } = open({ size: { width: 9, height: 9 } });
    await send('\x1b[30;100R\x1b[48;30;100;0;0t');
    expect(take()).not.toMatch(/6n|2048/);
    expect(backend.size).toEqual({ width: 9, height: 9 });
  });

  it('reports changes only', () => {
    const { backend, output, listener } = open();
    Object.assign(output, { columns: 40, rows: 10 }).emit('resize');
    backend.resize({ width: 40, height: 10 });
    expect([backend.size, listener.resize.mock.calls.length]).toEqual([{ width: 40, height: 10 }, 1]);
  });
});

describe('input', () => {
  it('has a timer only while Esc is pending', async () => {
    fakeClock();
    const { send, keys } = open();
    await send('ab');
    expect(vi.getTimerCount()).toBe(0);
    await send('\x1b');
    vi.advanceTimersByTime(5);
    await send('[A');
    expect(vi.getTimerCount()).toBe(0);
    await send('\x1b');
    vi.advanceTimersByTime(50);
    await turn();
    expect([keys(), vi.getTimerCount()]).toEqual([[['a', 'b'], ['up'], ['escape']], 0]);
  });

  it('joins a sequence whose rest came while the app was busy', async () => {
    fakeClock();
    const { send, keys } = open();
    await send('\x1b');
    vi.advanceTimersByTime(200);
    await send('[A');
    expect(keys()).toEqual([['up']]);
  });

  // The last is Ctrl+C in the kitty protocol, with Num Lock on.
  it.each(['\x03', '\x1b[99;133u'])(
    'waits for a slow paste, and lets %j out of an endless one',
    async (key) => {
      fakeClock();
      const { send, listener } = open();
      await send('\x1b[200~a');
      await send('\x03');
      vi.advanceTimersByTime(60_000);
      await send('q\x1b[201~\x1b[200~b');
      vi.advanceTimersByTime(1000);
      await send(key);
      expect(listener.input.mock.calls.flat(2)).toMatchObject([{ text: 'a\x03q' }, { key: 'ctrl+c' }]);
    },
  );

  it('hands an error in the listener to failure(), having stopped', async () => {
    const { send, listener, take } = open();
    listener.input.mockImplementation(() => {
      throw new Error('boom');
    });
    await send('a');
    expect(listener.failure).toHaveBeenCalledExactlyOnceWith(new Error('boom'));
    expect(take()).toContain('\x1b[?1049l');
  });
});

describe('queries', () => {
  it('turns synchronized output on when the terminal says so', async () => {
    const { backend, send, keys } = open();
    expect(backend.output.synchronized).toBe(false);
    await send('a\x1b[?2026;2$y\x1b[?62;22cb');
    expect([backend.output.synchronized, keys()]).toEqual([true, [['a', 'b']]]);
  });

  it('reads the background, past the answer to an earlier query', async () => {
    const { backend, send } = open();
    const color = backend.background();
    await send('\x1b[?62c');
    await send('\x1b]11;rgb:ffff/80/0\x07\x1b[?62c');
    expect(String(await color)).toBe('#ff8000');
  });

  it('gives up on a silent terminal, and at stop()', async () => {
    fakeClock();
    const { backend } = open();
    const first = backend.background();
    vi.advanceTimersByTime(500);
    const second = backend.background();
    backend.stop();
    expect([await first, await second, vi.getTimerCount()]).toEqual([undefined, undefined, 0]);
  });

  it.each([
    ['\x1b_Gi=31;OK\x1b\\\x1b[6;16;8t\x1b[?62;4c', 'kitty', { width: 8, height: 16 }],
    ['\x1b[4;480;800t\x1b[?62;4;22c', 'sixel', { width: 10, height: 20 }],
    ['\x1b_Gi=31;ENOTSUP\x1b\\\x1b[4;0;0t\x1b[?4;6c', undefined, undefined],
  ])('learns about pictures from %j', async (replies, graphics, cellSize) => {
    const { backend, send } = open();
    const support = backend.imageSupport();
    await send(`\x1b[?62c${replies}`);
    expect(await support).toEqual({ graphics, cellSize });
  });
});

describe('suspend', () => {
  it('is silent meanwhile, and comes back once when nested work throws', async () => {
    const { backend, send, take, keys, listener } = open();
    const work = async () => {
      take();
      backend.write('frame');
      backend.resize({ width: 9, height: 9 });
      await backend.suspend(() => send('a'));
      expect([backend.suspended, take(), keys()]).toEqual([true, '', []]);
      throw new Error('no editor');
    };
    await expect(backend.suspend(work)).rejects.toThrow('no editor');
    expect([backend.suspended, take()]).toEqual([false, expect.stringContaining('\x1b[?1003h')]);
    expect(listener.resize).toHaveBeenCalledOnce();
    expect(listener.redraw).toHaveBeenCalledOnce();
  });

  it('stays away if stopped meanwhile', async () => {
    const { backend, take } = open();
    const result = await backend.suspend(() => (take(), backend.stop(), 7));
    expect([result, take()]).toEqual([7, '']);
  });
});

describe('streams', () => {
  it('is blocked until the output drains', async () => {
    const output = new PassThrough();
    const { backend, listener } = open({ output });
    backend.write('x'.repeat(1 << 20));
    expect(backend.blocked).toBe(true);
    await once(output.resume(), 'drain');
    expect([backend.blocked, listener.drain.mock.calls.length]).toEqual([false, 1]);
  });

  it('leaves the process alone, and no listener on its streams', () => {
    const count = (emitter) => emitter.eventNames().map((name) => [name, emitter.listenerCount(name)]);
    const before = count(process);
    const kill = vi.spyOn(process, 'kill').mockReturnValue(true);
    const { backend, input, output } = open();
    backend.stopProcess();
    expect([count(process), kill.mock.calls]).toEqual([before, []]);
    kill.mockRestore();
    backend.stop();
    expect([count(input), count(output)]).toEqual([count(new PassThrough()), []]);
  });

  it.each([
    ['the input ends', ({ input }) => input.end()],
    ['the input fails', ({ input }) => input.destroy(new Error('reset'))],
    ['the output fails', ({ output }) => output.destroy(new Error('reset'))],
    ['both fail', ({ input, output }) => [input, output].map((stream) => stream.destroy(new Error('reset')))],
  ])('ends once when %s', async (_, drop) => {
    const opened = open();
    drop(opened);
    await turn();
    opened.backend.write('late');
    expect(opened.listener.end).toHaveBeenCalledOnce();
  });

  it('ends at once on a stream that is already closed', async () => {
    const { listener } = open({ input: new PassThrough().destroy() });
    await turn();
    expect(listener.end).toHaveBeenCalledOnce();
  });

  it('serves a socket until its client resets it', async () => {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const client = connect(server.address().port, '127.0.0.1');
    const [socket] = await once(server, 'connection');
    const { backend, listener, keys } = open({ input: socket, output: socket });
    await once(client, 'data');
    client.write('a');
    await vi.waitFor(() => expect(keys()).toEqual([['a']]));
    client.resetAndDestroy();
    backend.write('frame');
    await vi.waitFor(() => expect(listener.end).toHaveBeenCalledOnce());
    expect(backend.output.depth).toBe(256);
    server.close();
  });
});
