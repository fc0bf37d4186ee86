export function loadStringWidth(): (text: string) => number;
export function loadSplitGraphemes(): (text: string) => IterableIterator<string>;
export function loadEmojiByName(): Readonly<Record<string, string>>;
interface EmbeddingLevels {
  readonly levels: Uint8Array;
}
export function loadBidi(): {
  getEmbeddingLevels(text: string, direction: 'ltr' | 'rtl'): EmbeddingLevels;
  getReorderedIndices(text: string, levels: EmbeddingLevels): number[];
  getMirroredCharacter(character: string): string | null;
};
