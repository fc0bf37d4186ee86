export function loadPapa(): Pick<typeof import('papaparse'), 'parse'>;
