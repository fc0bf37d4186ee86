import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadLanguage } from '../../core/language/load.js';
import { Gallery } from '../devtools/gallery/gallery.js';
import { PAGES } from '../devtools/gallery/pages.js';
import { pictureOf } from '../devtools/gallery/pictures.js';
import { UsageError } from './command.js';

function localeFor(locale: string | undefined): string | undefined {
  try {
    return loadLanguage({ locale }, process.env).locale;
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** Runs the gallery, or writes its pages into a folder. */
export async function showGallery(
  theme: string,
  folder: string | undefined,
  wantedLocale?: string,
): Promise<number> {
  const locale = localeFor(wantedLocale);
  if (folder === undefined) {
    if (!process.stdout.isTTY)
      throw new UsageError('The gallery needs a terminal. For pictures, use --svg DIR.');
    await new Gallery(theme).run({ theme, locale, watch: true, devtools: true });
    return 0;
  }
  for (const [name, page] of Object.entries(PAGES)) {
    const picture = await pictureOf(page, theme, locale);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `${name}.svg`), picture);
    console.log(join(folder, `${name}.svg`));
  }
  return 0;
}
