import { loadEmojiByName } from '../libraries.cjs';

/** Longer spellings, each with its name on GitHub. */
const ALIASES = new Map(
  Object.entries({
    thumbs_up: '+1',
    thumbs_down: '-1',
    check_mark: 'heavy_check_mark',
    cross_mark: 'x',
    party_popper: 'tada',
    light_bulb: 'bulb',
    red_heart: 'heart',
    blue_circle: 'large_blue_circle',
  }),
);

// These codes count even where they touch a word. The list must not grow: GitHub also has codes such as `ab`,
// `id` and `1234`, and text like `12:ab:cd` or `main.ts:1234:5` has to stay as it is.
const COMMON = new Set(
  `smile smiley grinning grin laughing joy sweat_smile wink blush slightly_smiling_face heart_eyes sunglasses
  thinking neutral_face confused worried cry sob angry scream sleeping partying_face skull ghost robot alien
  poop +1 -1 thumbsup thumbsdown ok_hand wave clap pray muscle raised_hands handshake point_right point_left
  point_up point_down eyes brain heart broken_heart blue_heart green_heart 100 boom fire sparkles star star2
  zap tada gift trophy dart rocket white_check_mark heavy_check_mark ballot_box_with_check x warning
  no_entry no_entry_sign stop_sign question exclamation information_source bulb bell mag lock unlock key
  shield gear wrench hammer hammer_and_wrench construction rotating_light bug package link paperclip pushpin
  memo pencil2 book books bookmark clipboard calendar file_folder open_file_folder page_facing_up
  wastebasket floppy_disk computer keyboard email envelope inbox_tray outbox_tray speech_balloon bar_chart
  chart_with_upwards_trend chart_with_downwards_trend moneybag credit_card hourglass stopwatch alarm_clock
  recycle test_tube art label bust_in_silhouette busts_in_silhouette house globe_with_meridians
  earth_americas sunny cloud umbrella snowflake rainbow crescent_moon seedling evergreen_tree cat dog snake
  turtle crab whale penguin unicorn apple pizza cake coffee beer musical_note checkered_flag
  triangular_flag_on_post red_circle orange_circle yellow_circle green_circle large_blue_circle white_circle
  black_circle arrow_up arrow_down arrow_left arrow_right arrows_counterclockwise heavy_plus_sign
  heavy_minus_sign thumbs_up thumbs_down check_mark cross_mark party_popper light_bulb red_heart blue_circle`.split(
    /\s+/,
  ),
);

/** The emoji that `:name:` stands for, if it is a known code. Only a common one counts if it `touchesWord`. */
export function emojiNamed(name: string, touchesWord: boolean): string | undefined {
  if (touchesWord && !COMMON.has(name)) return undefined;
  const byName = loadEmojiByName();
  const code = ALIASES.get(name) ?? name;
  return Object.hasOwn(byName, code) ? byName[code] : undefined;
}
