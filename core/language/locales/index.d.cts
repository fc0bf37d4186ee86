type Catalogue = Record<string, string | { other: string }>;

export const catalogues: Record<string, (() => Catalogue) | undefined> & { en(): Catalogue };
