import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadPlace, savePlace } from '../../../src/main/electron/window-place.ts';
import { assertProperty } from '../../support/fuzz.ts';
import { scratchDir } from '../../support/scratch.ts';

const box = (x, y, width, height) => ({ x, y, width, height });
const AREA = box(0, 25, 1920, 1055);

describe("the window's remembered place", () => {
  it.each([
    ['still there', box(100, 80, 1280, 720), box(100, 80, 1280, 720)],
    ['above and gone', box(100, -1000, 1280, 720), box(100, 25, 1280, 720)],
    ['beside and gone', box(1919, 80, 1280, 720), box(640, 80, 1280, 720)],
    ['larger', box(0, 0, 3840, 2160), AREA],
  ])('is on the screen when its display is %s', (_, saved, bounds) => {
    const path = join(scratchDir(), 'window.json');
    savePlace(path, saved, true);
    expect(loadPlace(path, () => AREA)).toEqual({ version: 1, bounds, maximized: true });
  });

  it('is on the screen or forgotten, whatever the file holds', () => {
    const path = join(scratchDir(), 'window.json');
    const number = fc.oneof({ arbitrary: fc.integer(), weight: 9 }, { arbitrary: fc.double(), weight: 1 });
    const bounds = fc.record({ x: number, y: number, width: number, height: number });
    const place = bounds.map((each) => JSON.stringify({ version: 1, bounds: each, maximized: false }));
    assertProperty(
      fc.property(fc.oneof(place, fc.json(), fc.string()), (text) => {
        writeFileSync(path, text);
        const { x, y, width, height } = loadPlace(path, () => AREA)?.bounds ?? AREA;
        return x >= 0 && y >= 25 && width > 0 && height > 0 && x + width <= 1920 && y + height <= 1080;
      }),
      300,
    );
  });
});
