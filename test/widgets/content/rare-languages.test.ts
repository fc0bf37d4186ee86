import { expect, test } from 'vitest';
import { code } from 'casement/content';
import { show } from '../../support/screen.js';
import { cellOf, themed } from './support.js';

test.each([
  ['elixir', 'defmodule A do', 'defmodule'],
  ['Main.hs', 'module Main where', 'module'],
  ['docker/Dockerfile', 'FROM scratch', 'FROM'],
])('%s is highlighted without being registered', async (language, source, keyword) => {
  const pilot = await show(code(source, language));
  expect(cellOf(pilot, keyword).fg).toBe(themed(pilot, '$syntax-keyword'));
});
