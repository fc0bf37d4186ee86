/** How the items of a list are marked. */
export type ListMarker =
  'bullet' | 'dash' | 'asterisk' | 'decimal' | 'alpha' | 'upper-alpha' | 'roman' | 'upper-roman';

/** a to z, then aa. */
function alpha(place: number): string {
  return place < 1 ? '' : alpha(Math.floor((place - 1) / 26)) + String.fromCharCode(97 + ((place - 1) % 26));
}

function roman(place: number): string {
  if (place >= 4000) return String(place);
  const shapes = ['', '0', '00', '000', '01', '1', '10', '100', '1000', '02'];
  return [...String(place).padStart(4, '0')]
    .map((digit, at) =>
      shapes[Number(digit)]!.replace(/\d/g, (letter) => ['m', 'cdm', 'xlc', 'ivx'][at]![Number(letter)]!),
    )
    .join('');
}

/** Each gives the mark of an item from its place, counted from 1, and its depth, counted from 0. */
export const LIST_MARKERS: Readonly<Record<ListMarker, (place: number, depth: number) => string>> = {
  bullet: (_, depth) => '•◦▪'[depth % 3]!,
  dash: () => '-',
  asterisk: () => '*',
  decimal: (place) => `${place}.`,
  alpha: (place) => `${alpha(place) || place}.`,
  'upper-alpha': (place) => `${alpha(place).toUpperCase() || place}.`,
  roman: (place) => `${roman(place) || place}.`,
  'upper-roman': (place) => `${roman(place).toUpperCase() || place}.`,
};
