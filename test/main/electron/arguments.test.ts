import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { electronLaunchOptions } from '../../../src/main/electron/arguments.ts';

it.each([
  [[], undefined],
  [['--no-sandbox', 'a%20b.edf'], resolve('a%20b.edf')],
  [['file:///data/n%C3%A4chtlich%20a.edf'], '/data/nächtlich a.edf'],
])('the packaged app finds its file in %j', (args, file) => {
  expect(electronLaunchOptions(['ecg-monitor', ...args], false).file).toBe(file);
});
