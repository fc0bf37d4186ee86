import { expect, test } from 'vitest';
import { phrase } from '../../../core/authoring.js';
import { refusalOf } from '../../../toolkit/office/writes/permissions.js';
import { opened } from './opened.js';

test("a source's reason reaches the back office as a message to translate, and an app's own stays text", async () => {
  const { database } = await opened('sqlite', 'CREATE VIEW v AS SELECT 1 AS a');
  const view = await database.source('v');
  const reason = (source) => refusalOf({}, { source, options: {} } as never, 'update');
  expect(reason({ ...view })).toStrictEqual(phrase('A view is read-only.'));
  expect(reason({ ...view, readOnly: 'Closed for stocktaking.' })).toBe('Closed for stocktaking.');
});
