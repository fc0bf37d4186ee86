import type { TerminalEvent } from '../../../core/input/events.js';
import { InputParser } from '../../../core/input/parser.js';

/** A parser that records its events and replies. */
export function recorder() {
  const events: TerminalEvent[] = [];
  const replies: string[] = [];
  const parser = new InputParser({ event: (e) => events.push(e), reply: (r) => replies.push(r) });
  return { parser, events, replies };
}

/** Feeds the chunks, then falls silent. */
export function parse(...chunks: (string | Uint8Array)[]) {
  const { parser, events, replies } = recorder();
  for (const chunk of chunks) parser.feed(chunk);
  parser.flush();
  return {
    events,
    replies,
    keys: events.map((event) => (event.type === 'key' ? event.key : `<${event.type}>`)),
    typed: events.map((event) => (event.type === 'key' ? (event.text ?? '') : '')).join(''),
  };
}
