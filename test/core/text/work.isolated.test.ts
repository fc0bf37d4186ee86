import { expect, test, vi } from 'vitest';
import { Text } from '../../../core/text/index.js';
import * as simple from '../../../core/text/characters/simple-characters.js';

vi.mock('../../../core/text/characters/simple-characters.js', { spy: true });

test.each(['漢', 'a', '👍🏽', '🇸🇪', 'مرحبا '])(
  'the work of wrapping and highlighting %s grows with its length',
  (piece) => {
    const lookUps = (count) => {
      vi.mocked(simple.simpleWidth).mockClear();
      Text.from(piece.repeat(count)).highlight(piece, 'bold').wrap(40);
      return vi.mocked(simple.simpleWidth).mock.calls.length;
    };
    expect(lookUps(1000)).toBeLessThan(lookUps(250) * 5);
  },
);
