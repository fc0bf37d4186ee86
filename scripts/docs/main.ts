import { mkdirSync, writeFileSync } from 'node:fs';
import { PAGES } from '../../toolkit/devtools/gallery/pages.js';
import { pictureOf } from '../../toolkit/devtools/gallery/pictures.js';
import { adminPicture } from './admin-picture.js';
import { generatedFiles } from './reference.js';

for (const [path, content] of Object.entries(generatedFiles())) writeFileSync(path, content);

mkdirSync('docs/pictures', { recursive: true });
for (const [name, page] of Object.entries(PAGES))
  writeFileSync(`docs/pictures/${name}.svg`, await pictureOf(page, 'dark'));
writeFileSync('docs/pictures/admin.svg', await adminPicture());
