// The build keeps only the exports that are named here.
export function loadMarked(): Pick<typeof import('marked'), 'Lexer'>;
export function loadLowlight(): Pick<typeof import('lowlight'), 'common' | 'createLowlight'>;
export function loadDiff(): Pick<typeof import('diff'), 'diffArrays' | 'parsePatch'>;
export function loadUqr(): Pick<typeof import('uqr'), 'encode'>;
export function loadPng(): Pick<typeof import('pngjs'), 'PNG'>;
export function loadJpeg(): Pick<typeof import('jpeg-js'), 'decode'>;
export function loadPapa(): Pick<typeof import('papaparse'), 'parse'>;
