import { PassThrough } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { Validators, button, markup, panel, row, signal, spacer, table, text } from 'casement';
import { Console, joinHorizontal, joinVertical, place } from 'casement/console';
import { ProgressJob, rowOf } from '../../../toolkit/console/progress.js';
import { TerminalEmulator } from '../../support/terminal-emulator.js';

function open({ tty = false, columns = 30, ...options } = {}) {
  let written = '';
  const output = Object.assign(new PassThrough(), { isTTY: tty, columns, rows: 10 }).on('data', () => {});
  output.write = (data) => ((written += data), true);
  const screen = async () => {
    const emulator = new TerminalEmulator(columns, 10);
    await emulator.write(written.replace(/\r?\n/g, '\r\n'));
    return Object.assign(emulator, {
      all: [...emulator.scrollback, ...emulator.lines()].join('\n').trimEnd(),
    });
  };
  return {
    out: new Console({ output, env: { TERM: 'xterm-256color' }, ...options }),
    written: () => written,
    screen,
  };
}

describe('print', () => {
  test('writes a widget at its natural height, with no escapes in a pipe', () => {
    const { out, written } = open({ columns: 12 });
    out.print(panel('T', row(text('a'), spacer(), text('b')), text('one two three')));
    expect(written()).toBe('┌─ T ──────┐\n│a        b│\n│one two   │\n│three     │\n└──────────┘\n');
  });

  test('joins values with spaces, keeps strings literal, and does not wrap them in a pipe', () => {
    const { out, written } = open({ columns: 10 });
    out.print('[bold]x[/] \x1b[2J', markup`[red]${'[/]'}[/]`, { n: 1 });
    out.print();
    expect(written()).toBe('[bold]x[/] ␛[2J [/] { n: 1 }\n\n');
  });

  test('colours and wraps on a terminal, and shows no focus', async () => {
    const { out, screen } = open({ tty: true, columns: 10 });
    out.print(markup`[red]one[/] two three`, button('OK'));
    const shown = await screen();
    expect([shown.all, shown.cell(0, 0).fg, shown.cell(2, 2).bg]).toEqual([
      'one two\nthree\n[ OK ]',
      'red',
      undefined,
    ]);
  });

  test('prints every row of a long table, and the same widget twice', () => {
    const { out, written } = open();
    const rows = table().header('N');
    for (let n = 0; n < 500; n++) rows.row(`r${n}`);
    out.print(rows, rows);
    expect(written().match(/r\d+/g).length).toBe(1000);
  });

  test('shows the line that threw, and each cause once', () => {
    const { out, written } = open({ columns: 100 });
    const error = new RangeError('outer\n    at fake (/etc/passwd:1:1)', { cause: new Error('inner') });
    error.cause.cause = error;
    out.print(error);
    expect(written()).toMatch(
      /RangeError[^]*❯ +\d+ │ +const error = new RangeError[^]*Caused by Error[^]*inner/,
    );
    expect(written()).not.toMatch(/root:|Caused by RangeError/);
  });
});

test('renders boxes as strings that can be joined and placed', () => {
  const { out } = open();
  const [box, word] = [out.renderToString(panel(text('漢'))), out.renderToString('hi')];
  expect(joinHorizontal([box, word], { align: 'middle', gap: 1 })).toBe('┌──┐   \n│漢│ hi\n└──┘   ');
  expect(joinVertical([word, 'long'], { align: 'right' })).toBe('  hi\nlong');
  expect(place('\x1b[1mx\x1b[0m', { width: 3, height: 2 }, { down: 'bottom' })).toMatch(
    /^ {3}\n \x1b\[1mx\x1b\[0?m $/,
  );
});

test('captures without writing, and exports what it wrote with text as text', () => {
  const { out, written } = open({ record: true });
  expect(out.capture(() => out.print('hidden'))).toBe('hidden\n');
  out.print(markup`[bold #ff0000]${'<b>&'}[/]`);
  expect([written(), out.exportText()]).toEqual(['<b>&\n', '<b>&\n']);
  expect(out.exportHtml()).toContain('<span style="color:#ff0000;font-weight:bold">&#60;b&#62;&#38;</span>');
  expect(out.exportSvg()).toMatch(/fill="#ff0000" font-weight="bold"[^>]*>&#60;b&#62;&#38;</);
  expect(() => open().out.exportText()).toThrow('record: true');
});

test('logs from a level up, with the message in its own column', () => {
  const { out, written } = open({ width: 30 });
  const log = out.logger({ level: 'warn' });
  log.info('quiet');
  log.handle({ level: 'warn', values: ['the disk is nearly full'], time: new Date(2026, 0, 1, 9, 5, 7) });
  expect(written()).toBe('09:05:07 WARN  the disk is\n               nearly full\n');
});

describe('live displays', () => {
  test('change in place below printed lines, and leave their last state', async () => {
    const { out, screen } = open({ tty: true });
    const count = signal(1);
    const display = out.live(text(() => `count ${count.value}`));
    out.print('above');
    expect((await screen()).all).toBe('above\ncount 1');
    count.value = 2;
    display.stop();
    out.print('after');
    const shown = await screen();
    expect([shown.all, shown.cursor.visible]).toEqual(['above\ncount 2\nafter', true]);
  });

  test('take a status away, also when its work fails', async () => {
    const { out, screen } = open({ tty: true });
    const work = async () => {
      expect((await screen()).all).toMatch(/^. Waiting$/);
      throw new Error('down');
    };
    await expect(out.status('Waiting', work)).rejects.toThrow('down');
    expect((await screen()).all).toBe('');
  });

  test('give a pipe one last frame, also when the loop is left early', async () => {
    const { out, written } = open({ columns: 60 });
    for (const item of out.track(['a', 'b', 'c', 'd'], 'Letters')) if (item === 'c') break;
    const endless = (async function* () {
      yield* [1, 2, 3];
    })();
    for await (const item of out.track(endless, 'Numbers')) void item;
    expect(written()).toMatch(/^Letters .* 50% +2\/4.*\nNumbers .* 100% +3\/3 +in 00:00\n$/);
  });

  test('work out the rate and the time left from the last ten seconds', () => {
    let now = 0;
    const job = new ProgressJob(
      'x',
      { total: 100_000_000, unit: 'bytes' },
      () => {},
      () => now,
    );
    for (let second = 1; second <= 30; second++) {
      now = second * 1000;
      job.advance(second <= 20 ? 1_000_000 : 2_000_000);
    }
    expect(rowOf(job).figures).toEqual(['40.0 MB/100.0 MB', '2.0 MB/s', '00:30 left']);
    expect(() => job.advance(NaN)).toThrow('not NaN');
  });
});

test('asks line by line in a pipe, again after a bad answer, until the input ends', async () => {
  const input = new PassThrough().end('nope\nada@example.com\n2\nyes\n');
  const { out, written } = open({ input });
  const answers = [
    await out.ask('Email', { validate: Validators.email() }),
    await out.choose('Size', ['S', 'M']),
    await out.confirm('Sure?'),
    await out.ask('More'),
  ];
  expect(answers).toEqual(['ada@example.com', 'M', true, undefined]);
  expect(written()).not.toContain('\x1b');
});

describe('columns of a progress display', () => {
  test('show in the order given, and text follows the job', () => {
    const { out, written } = open();
    const bars = out.progress({
      columns: [() => text('*'), 'count', 'label', (job) => `${job.completed} files`],
    });
    bars.add('Copy', { total: 4 }).advance(3);
    bars.stop();
    expect(written()).toMatch(/^\* +3\/4 +Copy +3 files\n$/);
  });

  test('are checked', () => {
    expect(() => open().out.progress({ columns: ['eta'] })).toThrow(
      'one of label, bar, count, rate, time, not "eta"',
    );
  });
});

test('prints a named style', async () => {
  const { out, screen } = open({ tty: true, css: '$note: bold red;' });
  out.print(markup`[style=note]a`);
  expect((await screen()).cell(0, 0).fg).toBe('red');
});
