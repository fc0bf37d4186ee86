import { Easing, type EasingName, cubicBezier, steps } from './easing.js';
import type { Transition } from './style-values.js';
import { keyword } from './keywords.js';
import { MAX_COUNT, integer, readNumber } from './numbers.js';
import type { Reader } from './reader.js';
import { type Term, writeTerms } from './terms.js';
import type { ValueType } from './value-type.js';

const MAX_SECONDS = 3600;
const EASING_NAMES = Object.keys(Easing) as EasingName[];

/** For each name that a transition can cover, `all` included, the keys that move. */
interface Animatable {
  keys(name: string): readonly string[];
  names(): Iterable<string>;
}

interface WrittenTransition extends Transition {
  readonly text?: string;
}

function readTime(reader: Reader): number {
  const term = reader.peek();
  if (term?.kind !== 'number' || !['ms', 's', ''].includes(term.name)) {
    reader.fail('a time such as 200ms or 0.5s');
  }
  const perUnit = term.name === 'ms' ? 1 : 1000;
  return perUnit * readNumber(reader, 0, (MAX_SECONDS * 1000) / perUnit, { units: [term.name] });
}

function readBezier(args: Reader): Easing {
  const point = (): [number, number] => {
    const x = readNumber(args, 0, 1);
    args.expect(',');
    return [x, readNumber(args, -10, 10)];
  };
  const first = point();
  args.expect(',');
  return cubicBezier(...first, ...point());
}

function readSteps(args: Reader): Easing {
  const count = integer(1, MAX_COUNT).read(args);
  const jump = keyword(['start', 'end'], { 'jump-start': 'start', 'jump-end': 'end' });
  return steps(count, args.accept(',') ? jump.read(args) : 'end');
}

function readEasing(reader: Reader): Easing | undefined {
  const name = reader.word(EASING_NAMES);
  return name ? Easing[name] : (reader.call('cubic-bezier', readBezier) ?? reader.call('steps', readSteps));
}

function readTransition(reader: Reader, animatable: Animatable): WrittenTransition {
  const written: Term[] = [];
  for (let term; (term = reader.peek(written.length)) && term.text !== ',';) written.push(term);

  const target = reader.takeKind('word');
  const keys = animatable.keys(target?.name ?? 'all');
  if (keys.length === 0) {
    reader.fail(
      'a property that can move, such as a colour, opacity, offset or size',
      animatable.names(),
      target,
    );
  }
  const duration = readTime(reader);
  let delay: number | undefined;
  let easing: Easing | undefined;
  while (!reader.done && reader.peek()?.text !== ',') {
    if (delay === undefined && reader.peek()?.kind === 'number') delay = readTime(reader);
    else if (easing) reader.fail(delay === undefined ? 'a delay or ","' : '","');
    else easing = readEasing(reader) ?? reader.fail('an easing such as linear or ease-out', EASING_NAMES);
  }
  return { keys, duration, delay: delay ?? 0, easing: easing ?? Easing.ease, text: writeTerms(written) };
}

export function transitions(animatable: Animatable): ValueType<readonly WrittenTransition[]> {
  return {
    syntax: '<property> <time> <easing>? <time>?, … | none',
    read: (reader) =>
      reader.accept('none') ? [] : reader.commaList(() => readTransition(reader, animatable)),
    format: (list) => list.map(({ text }) => text).join(', ') || 'none',
  };
}
