import type { GalleryPage } from './page.js';
import { chartsPage } from './pages/charts.js';
import { choicesPage } from './pages/choices.js';
import { containersPage } from './pages/containers.js';
import { contentPage } from './pages/content.js';
import { displayPage } from './pages/display.js';
import { formsPage } from './pages/forms.js';
import { inputsPage } from './pages/inputs.js';
import { listsPage } from './pages/lists.js';
import { navigationPage } from './pages/navigation.js';
import { overlaysPage } from './pages/overlays.js';
import { tablePage } from './pages/table.js';
import { themePage } from './pages/theme.js';

/** Every page, by the name of its picture. */
export const PAGES: Readonly<Record<string, GalleryPage>> = {
  theme: themePage,
  containers: containersPage,
  inputs: inputsPage,
  choices: choicesPage,
  forms: formsPage,
  lists: listsPage,
  table: tablePage,
  navigation: navigationPage,
  overlays: overlaysPage,
  display: displayPage,
  charts: chartsPage,
  content: contentPage,
};
