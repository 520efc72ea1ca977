import { describe, expect, it } from 'vitest';
import { unchanged } from '../../../src/renderer/plots/unchanged.ts';

const AREA_PX = 1000;
const REACH_PX = 8;

/** Ten seconds at 100 pixels each, with a point every tenth of a second up to `signalEndS`. */
function picture(fromS, { signalEndS = 30, marks = [], maxY = 1, valueAt = Math.sin } = {}) {
  const x = Array.from({ length: 10 * signalEndS + 1 }, (_, i) => i / 10).filter((s) => s > fromS - 0.2);
  const lines = [{ x, y: x.map((timeS) => valueAt(timeS)) }];
  return { x: { min: fromS, max: fromS + 10 }, y: { min: -1, max: maxY }, lines, marks };
}
const between = (before, after) => unchanged(before, after, AREA_PX, REACH_PX);
const keptPx = (before, after) => between(before, after).widthPx + REACH_PX;

describe('what a scrolling picture keeps of the frame before', () => {
  it('is all that is still in sight', () => {
    expect(between(picture(5), picture(5.25))).toEqual({ shiftPx: 25, widthPx: 975 - REACH_PX });
  });

  it('ends where the line ended, when late samples arrive', () => {
    expect(keptPx(picture(5, { signalEndS: 12 }), picture(5.25))).toBe(675);
  });

  it('ends before the first value that differs', () => {
    const valueAt = (timeS) => (timeS > 8 ? null : Math.sin(timeS));
    expect(keptPx(picture(5), picture(5, { valueAt }))).toBe(300);
  });

  it.each([
    ['appears', [], [{ x: 9, label: '' }]],
    ['vanishes', [{ x: 9, label: '' }], []],
    ['gets its letter', [{ x: 9, label: '' }], [{ x: 9, label: 'V' }]],
    ['moves', [{ x: 9, label: '' }], [{ x: 9.5, label: '' }]],
  ])('ends at a mark that %s', (_change, before, after) => {
    const early = { x: 6, label: 'N' };
    expect(keptPx(picture(5, { marks: [early, ...before] }), picture(5, { marks: [early, ...after] }))).toBe(
      400,
    );
  });

  it.each([
    ['another gain', picture(5, { maxY: 2 })],
    ['a shift of half a pixel', picture(5.005)],
    ['a step back', picture(4)],
    ['a jump past the window', picture(16)],
    ['another length of window', { ...picture(5), x: { min: 5, max: 10 } }],
    ['a line that was cleared', picture(5, { signalEndS: 0 })],
  ])('is nothing after %s', (_change, after) => {
    expect(between(picture(5), after)).toBeNull();
  });
});
