export function loadStringWidth(): (text: string) => number;
export function loadSplitGraphemes(): (text: string) => IterableIterator<string>;
