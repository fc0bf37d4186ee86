export function locateScripts(): [child: string, engine: string];
