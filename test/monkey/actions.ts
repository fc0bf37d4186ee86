// What the monkey does. Each action is drawn from a seeded source, so a run can be repeated.

/** Whole numbers below a limit, the same ones for the same seed. */
export function randomSource(seed) {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  return { below, pick: (list) => list[below(list.length)] };
}

const KEYS = `tab tab tab tab shift+tab enter enter enter space space escape up down down left right home end
  pageup pagedown backspace delete shift+left shift+right shift+up shift+down shift+home ctrl+left ctrl+right
  ctrl+home ctrl+end alt+down alt+f ctrl+a ctrl+k ctrl+p ctrl+s ctrl+u ctrl+w ctrl+y ctrl+z f1 f2 f10 f12 menu
  a e x 0 1 9 - + . / ? 漢`.split(/\s+/);

const TEXTS = [
  '',
  'a',
  'user',
  '42',
  '-1e309',
  '2024-02-30',
  'user@example.com',
  // It ends in a letter, since terminals disagree on the width of an emoji that a pasted mark joins.
  '漢字 👍🏽 🇸🇪 e\u0301',
  '\u0301\u200d',
  'one\r\ntwo\n\n\tthree',
  "[/b] x[0] \x1b[2J \\ ( * %' \0",
  'a long line '.repeat(40),
];

const SMALL = [1, 1, 2, 3, 4, 5, 8, 12];
const THEMES = ['dark', 'light', 'terminal', 'nord'];

/** Mostly a cell of some widget, so that small ones are hit as often as large ones. */
function somewhere(pilot, { below, pick }) {
  const { width, height } = pilot.runner.size;
  const regions = pilot.runner.screens
    .at(-1)
    .queryAll('*')
    .map((widget) => widget.region)
    .filter((region) => region && region.x >= 0 && region.x < width && region.y >= 0 && region.y < height);
  // A terminal can report a cell past its edge.
  const area = (below(4) && pick(regions)) || { x: 0, y: 0, width: width + 1, height: height + 1 };
  return {
    x: area.x + below(Math.min(area.width, width + 1 - area.x)),
    y: area.y + below(Math.min(area.height, height + 1 - area.y)),
  };
}

const key = (_, { pick }) => ['press', pick(KEYS)];
const boundKey = (pilot, { pick }) => {
  const bound = pilot.runner.activeBindings().flatMap(({ keys }) => keys);
  return ['press', pick(bound.filter((each) => each !== 'ctrl+c')) ?? 'tab'];
};
const burst = (_, { below, pick }) => [
  'send',
  Array.from({ length: 2 + below(5) }, () => pick(['\t', '\r', ' ', '\x1b[B', '\x1b[27u', '\x7f', 'a'])).join(
    '',
  ),
];
const click = (pilot, random) => [
  'click',
  somewhere(pilot, random),
  random.pick([
    {},
    {},
    {},
    {},
    { times: 2 },
    { times: 3 },
    { button: 'right' },
    { shift: true },
    { ctrl: true },
  ]),
];
/** Half a click, so that other things happen while a button is held. */
const halfClick = (pilot, random) => {
  const { x, y } = somewhere(pilot, random);
  const [code, final] = random.pick(['0M', '32M', '0m'].map((each) => [each.slice(0, -1), each.at(-1)]));
  return ['send', `\x1b[<${code};${x + 1};${y + 1}${final}`];
};
const resize = (_, { below, pick }) =>
  pick([
    ['resize', pick(SMALL), pick(SMALL)],
    ['resize', 1 + below(60), 1 + below(20)],
    ['resize', 60 + below(70), 16 + below(24)],
    ['resize', 80, 24],
    ['resize', 80, 24],
  ]);

const times = (count, action) => Array(count).fill(action);
const ACTIONS = [
  ...times(12, key),
  ...times(7, boundKey),
  ...times(8, click),
  ...times(2, resize),
  ...times(2, halfClick),
  ...times(2, (_, { pick }) => ['paste', pick(TEXTS)]),
  ...times(2, (pilot, random) => ['drag', somewhere(pilot, random), somewhere(pilot, random)]),
  ...times(2, (pilot, random) => ['wheel', somewhere(pilot, random), random.pick([-9, -1, 1, 3, 12])]),
  ...times(2, (_, { pick }) => ['advance', pick([1, 17, 120, 700])]),
  (pilot, random) => ['hover', somewhere(pilot, random)],
  burst,
];

/** The name of one of the pilot's methods, and its arguments. */
export const nextAction = (pilot, random) => random.pick(ACTIONS)(pilot, random);

/** How a run starts. */
export const randomOptions = ({ pick }) => ({
  theme: pick(THEMES),
  devtools: pick([true, false]),
  keyMap: pick(['standard', 'standard', 'vim', 'emacs']),
  colorDepth: pick(['truecolor', 'truecolor', 'truecolor', 'none']),
});
