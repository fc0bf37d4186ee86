export function loadStringWidth(): (text: string) => number;
export function loadSplitGraphemes(): (text: string) => IterableIterator<string>;
export function loadEmojiByName(): Readonly<Record<string, string>>;
