import { Screen } from '../../../core/tree/widget/screen.js';
import { mount } from '../../testing/pilot.js';
import { PageView } from './page-view.js';
import { type GalleryPage, WHOLE } from './page.js';

const WIDTH = WHOLE + 4;
const MOST_ROWS = 1000;

/** A page of the gallery as a picture, drawn with no terminal. It always has a locale, so that the machine's does not show. */
export async function pictureOf(page: GalleryPage, theme: string, locale: string = 'en-GB'): Promise<string> {
  // The screen itself takes the focus, so that only the specimens that are meant to look focused do.
  const screen = new Screen(new PageView(page)).bg('$background').focusable().focus();
  const pilot = await mount(screen, { theme, locale, width: WIDTH, height: MOST_ROWS, inline: true });
  const picture = pilot.svg({ title: page.title });
  await pilot.close();
  return picture;
}
