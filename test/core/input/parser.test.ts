import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_SEQUENCE_BYTES } from '../../../core/input/parser.js';
import { MAX_PASTE_BYTES } from '../../../core/input/paste-reader.js';
import { parse, recorder } from './parse.js';

const cuts = (text) => {
  const bytes = Buffer.from(text);
  return Array.from({ length: bytes.length + 1 }, (_, at) => [bytes.subarray(0, at), bytes.subarray(at)]);
};

describe('reads', () => {
  it.each([
    ['\x1b[A', 'up'],
    ['\x1b[<35;20;5M', '<mouse>'],
    ['漢', '漢'],
    ['😀', '😀'],
    ['\x1bé', 'alt+é'],
  ])('joins %j cut at any byte', (text, key) => {
    for (const chunks of cuts(text)) expect(parse(...chunks).keys).toEqual([key]);
  });

  it('keeps many keys of one read in order', () => {
    expect(parse('\x1b[B\x1b[B\r').keys).toEqual(['down', 'down', 'enter']);
    expect(parse('a\x7fâ').keys).toEqual(['a', 'backspace', 'â']);
  });

  it('types every code point of composed text', () => {
    const text = '👩‍🔬 👍🏽 🇸🇪 e\u0301 ⚠\ufe0f İß ǅ ς ẞ \u212a 日本';
    expect(parse(text).typed).toBe(text);
  });

  it('reads CR LF as one Enter, and a later LF as another', () => {
    expect(parse('\r\n\r\r\n').keys).toEqual(['enter', 'enter', 'enter']);
    const { parser, events } = recorder();
    parser.feed('\r');
    parser.flush();
    parser.feed('\n');
    expect(events).toHaveLength(2);
  });

  it('drops invalid UTF-8 and C1 controls, and keeps what follows', () => {
    const bytes = [0xff, 0x61, 0xe6, 0x62, 0xc0, 0x9b, 0xe0, 0x80, 0x9b, 0xed, 0xa0, 0x80, 0xc2, 0x9b, 0x63];
    expect(parse(Uint8Array.from(bytes)).keys).toEqual(['a', 'b', 'c']);
  });
});

describe('Esc', () => {
  it('is the Escape key only after a short silence', () => {
    const { parser, events } = recorder();
    parser.feed('\x1b');
    expect([events.length, parser.pending, parser.patience]).toEqual([0, true, 50]);
    parser.flush();
    expect(events).toMatchObject([{ key: 'escape' }]);
    expect(parser.pending).toBe(false);
  });

  it('waits longer for what can only be half a sequence', () => {
    const { parser } = recorder();
    parser.feed('\x1b[<35;2');
    expect(parser.patience).toBe(500);
  });

  it.each([
    ['\x1b\x1b[<35;20;5M', ['escape', '<mouse>']],
    ['\x1b\x1b[200~x\x1b[201~', ['escape', '<paste>']],
    ['\x1b\x1b[O', ['escape', '<focus>']],
    ['\x1b\x1b[99;5u', ['escape', 'ctrl+c']],
    ['\x1b\x1b]11;rgb:0/0/0\x07', ['escape']],
    ['\x1b\x1b', ['escape', 'escape']],
    ['\x1b\x1b\x1b', ['escape', 'escape', 'escape']],
    ['\x1b\x1bx', ['escape', 'alt+x']],
    ['\x1b[', ['alt+[']],
    ['\x1bO', ['alt+shift+o']],
    ['\x1b]', ['alt+]']],
    ['\x1bPa', ['alt+shift+p', 'a']],
    ['\x1b_x', ['alt+_', 'x']],
    ['\x1b[1;', []],
    ['\x1b[1;\x1b[A', ['up']],
    ['\x1b]11;rg\x03', ['ctrl+c']],
    ['\x1b]11;rg\x1b[A', ['up']],
  ])('reads %j as %j', (bytes, keys) => expect(parse(bytes).keys).toEqual(keys));
});

describe('mouse and focus', () => {
  it.each([
    ['\x1b[<0;1;1M', { kind: 'down', button: 'left', x: 0, y: 0 }],
    ['\x1b[<2;300;90m', { kind: 'up', button: 'right', x: 299, y: 89 }],
    ['\x1b[<33;2;3M', { kind: 'drag', button: 'middle' }],
    ['\x1b[<35;20;5M', { kind: 'move', button: 'none', x: 19, y: 4 }],
    ['\x1b[<32;-3;0M', { kind: 'drag', x: 0, y: 0 }],
    ['\x1b[<64;1;1M', { kind: 'wheel', button: 'none', deltaX: 0, deltaY: -1 }],
    ['\x1b[<67;1;1M', { kind: 'wheel', deltaX: 1, deltaY: 0 }],
    ['\x1b[<28;1;1M', { kind: 'down', ctrl: true, alt: true, shift: true }],
    [Uint8Array.of(27, 91, 77, 32, 232, 37), { kind: 'down', button: 'left', x: 199, y: 4 }],
    ['\x1b[M#!!', { kind: 'up', x: 0, y: 0 }],
    ['\x1b[I', { type: 'focus', focused: true }],
    ['\x1b[O', { type: 'focus', focused: false }],
  ])('decodes %j', (bytes, event) => expect(parse(bytes).events).toMatchObject([event]));

  it('swallows extra buttons and malformed reports', () => {
    expect(parse('\x1b[<128;1;1M\x1b[<0;1Ma').keys).toEqual(['a']);
  });
});

describe('paste', () => {
  it('is one event with \\n line ends wherever it is cut', () => {
    for (const chunks of cuts('\x1b[200~q\r\nb\r漢\x1b[20\x1b\x1b[201~x')) {
      expect(parse(...chunks).events).toMatchObject([
        { text: 'q\nb\n漢\x1b[20\x1b', truncated: false },
        { key: 'x' },
      ]);
    }
  });

  it('outlasts silence, even inside its end marker', () => {
    const { parser, events } = recorder();
    for (const chunk of ['\x1b[200~q', '\x03\x1b', '[201~']) {
      parser.feed(chunk);
      expect(parser.pending).toBe(false);
      parser.flush();
    }
    expect(events).toMatchObject([{ type: 'paste', text: 'q\x03' }]);
  });

  it('is cut at its limit between characters, and the rest is not read as keys', () => {
    const chunk = Buffer.from('漢'.repeat(1024));
    const { events } = parse('\x1b[200~', ...Array(6000).fill(chunk), 'q\x1b[201~x');
    expect(events.map((event) => event.type)).toEqual(['paste', 'key']);
    expect(events[0].truncated).toBe(true);
    expect(events[0].text === '漢'.repeat(Math.floor(MAX_PASTE_BYTES / 3))).toBe(true);
  });

  it('ignores a stray end marker', () => expect(parse('\x1b[201~a').keys).toEqual(['a']));
});

describe('replies', () => {
  it.each([
    '\x1b]11;rgb:0000/0000/0000\x1b\\',
    '\x1b]11;rgb:0000/0000/0000\x07',
    '\x1b]l漢\x1b\\',
    '\x1b[?62;22c',
    '\x1b[>1;10;0c',
    '\x1b[?2026;2$y',
    '\x1b[4;2$y',
    '\x1b[?5u',
    '\x1b[12;40R',
    '\x1b[1;1R',
    '\x1b[1;40R',
    '\x1b[6;16;8t',
    '\x1bP>|XTerm(390)\x1b\\',
    '\x1b_Gi=31;OK\x1b\\',
  ])('keeps %j out of typed text', (reply) => {
    for (const chunks of cuts(`a${reply}b`))
      expect(parse(...chunks)).toMatchObject({ keys: ['a', 'b'], replies: [reply] });
  });

  it.each([
    ['\x1b]52;', '\x07'],
    ['\x1b[', 'u'],
    ['\x1bO', 'A'],
  ])('drops an overlong %j sequence whole', (start, end) => {
    expect(parse(start, '1'.repeat(MAX_SEQUENCE_BYTES + 1), end, 'b')).toMatchObject({
      keys: ['b'],
      replies: [],
    });
  });
});

it('never throws, and finds the same events however the bytes are cut', () => {
  // prettier-ignore
  const pieces = ['\x1b', '\x1b[', '\x1bO', '\x1b]1', '\x1bP', '\x1b_G', '\x1b\\', '\x1b[M', '\x1b[<', '\x1b[200~',
    '\x1b[201~', '\x1b[20', ';', ':', '1', '27', '97', '55296', '99999999999', 'u', '~', '$', 'M', 'A', '\r', '\n', '漢', '😀'];
  const piece = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...pieces).map((text) => Buffer.from(text)) },
    fc.uint8Array({ maxLength: 4 }),
  );
  const input = fc.array(piece, { maxLength: 60, size: 'max' }).map((parts) => Buffer.concat(parts));
  fc.assert(
    fc.property(input, fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }), (bytes, sizes) => {
      const chunks = [];
      for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
        chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
      }
      const whole = parse(bytes);
      expect(JSON.stringify(parse(...chunks))).toBe(JSON.stringify(whole));
      expect(whole.typed).not.toMatch(/\p{Cc}|\p{Cs}/u);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
