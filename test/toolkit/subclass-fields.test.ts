import { App, Screen, Widget, text } from 'casement';
import { expect, test } from 'vitest';
import { show } from '../support/screen.js';

const NAMES =
  `title state items value name count user form status label data error loading rows columns list table
  input options config selected index key type text content message node root store model filter size theme`.split(
    /\s+/,
  );

class Sample extends App {
  compose() {
    return text('ready');
  }
}

test.each([Widget, Screen, Sample])('%o leaves ordinary names to its subclasses', async (Base) => {
  const instance = new Base();
  await show(instance);
  expect(NAMES.filter((name) => name in instance)).toEqual([]);
});
