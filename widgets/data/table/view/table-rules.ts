import { BORDER_GLYPHS, Place } from '../../../../core/screen/borders/border-glyphs.js';
import type { BorderKind } from '../../../../core/screen/borders/border-kinds.js';
import { type Weight, armsOf, junction } from '../../../../core/screen/borders/box-drawing.js';

/** Which lines a table has besides those between its columns and under its titles. */
export interface TableRuleOptions {
  /** Whether there is a line between any two rows. Default: true. */
  readonly rows?: boolean;
  /** Whether there are lines around it. Default: true. */
  readonly frame?: boolean;
}

/** The characters of one line across a table. */
export interface RuleLine {
  readonly fill: string;
  readonly left: string;
  readonly between: string;
  readonly right: string;
}

/** A table's lines, with their characters. */
export interface TableRules extends Required<TableRuleOptions> {
  readonly top: RuleLine;
  readonly middle: RuleLine;
  readonly bottom: RuleLine;
  /** A line of text, which only the upright lines cross. */
  readonly text: RuleLine;
}

/** The lines of a kind of border. A kind with no characters for junctions lets its upright lines run through. */
export function rulesOf(kind: BorderKind, { rows = true, frame = true }: TableRuleOptions): TableRules {
  const { chars } = BORDER_GLYPHS[kind];
  const at = (place: Place): string => chars[place]!;
  const [across, upright] = [at(Place.Top), at(Place.Left)];
  const weight = armsOf(across)?.[1];
  const joint = (...arms: [up: number, right: number, down: number, left: number]): string => {
    const found = weight && junction(arms.map((arm) => arm * weight) as [Weight, Weight, Weight, Weight]);
    return found || (kind === 'ascii' ? '+' : upright === ' ' ? across : upright);
  };
  const isDrawn = weight !== undefined || kind === 'ascii';
  return {
    rows,
    frame,
    top: { fill: across, left: at(Place.TopLeft), between: joint(0, 1, 1, 1), right: at(Place.TopRight) },
    middle: {
      fill: across,
      left: joint(1, 1, 1, 0),
      between: joint(1, 1, 1, 1),
      right: isDrawn || upright === ' ' ? joint(1, 0, 1, 1) : at(Place.Right),
    },
    bottom: {
      fill: at(Place.Bottom),
      left: at(Place.BottomLeft),
      between: isDrawn ? joint(1, 1, 0, 1) : at(Place.Bottom),
      right: at(Place.BottomRight),
    },
    text: { fill: '', left: upright, between: upright, right: at(Place.Right) },
  };
}
