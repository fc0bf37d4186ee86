export function loadMarked(): Pick<typeof import('marked'), 'Lexer'>;
export function loadHighlightJs(): import('highlight.js').HLJSApi;
export function loadAllGrammars(): import('highlight.js').HLJSApi;
export function loadArduinoGrammar(): import('highlight.js').LanguageFn;
export function loadEntities(): Pick<typeof import('entities/decode'), 'decodeHTMLStrict'>;
export function loadDiff(): Pick<typeof import('diff'), 'diffArrays'>;
export function loadUqr(): Pick<typeof import('uqr'), 'encode'>;
export function loadPng(): Pick<typeof import('pngjs'), 'PNG'>;
export function loadJpeg(): Pick<typeof import('jpeg-js'), 'decode'>;
