import type { Line, Mark, Picture } from './picture.ts';

/** Rounding moves a value by less than this many pixels, and nobody could see as much. */
const SAME_PX = 0.001;

/** What two pictures have in common, in the device's pixels. */
export interface Unchanged {
  /** How far the later one lies to the left. */
  shiftPx: number;
  /** How much of it, from its left edge, is as it was. */
  widthPx: number;
}

/** The x of the last point, from `fromX` on, that two lines share before they part. */
function partingX(before: Line, after: Line, fromX: number, sameX: number): number {
  let old = before.x.findIndex((x) => x >= fromX);
  let now = after.x.findIndex((x) => x >= fromX);
  let sharedX = fromX;
  while (Math.abs(before.x[old] - after.x[now]) <= sameX && before.y[old++] === after.y[now])
    sharedX = after.x[now++];
  return sharedX;
}

function firstOtherMarkX(before: readonly Mark[], after: readonly Mark[], fromX: number): number {
  const [old, now] = [before, after].map((marks) => marks.filter(({ x }) => x >= fromX));
  let i = 0;
  while (i < old.length && old[i].x === now[i]?.x && old[i].label === now[i].label) i++;
  return Math.min(old[i]?.x ?? Infinity, now[i]?.x ?? Infinity);
}

/** Null unless `after` is `before` scrolled by whole pixels. Nothing drawn reaches further than `reachPx`. */
export function unchanged(
  before: Picture,
  after: Picture,
  areaPx: number,
  reachPx: number,
): Unchanged | null {
  if (!before.marks || !after.marks) return null;
  if (before.y.min !== after.y.min || before.y.max !== after.y.max) return null;
  const perPx = (after.x.max - after.x.min) / areaPx;
  const shiftPx = Math.round((after.x.min - before.x.min) / perPx);
  const isWhole = (end: 'min' | 'max'): boolean =>
    Math.abs((after.x[end] - before.x[end]) / perPx - shiftPx) < SAME_PX;
  if (shiftPx < 0 || !isWhole('min') || !isWhole('max')) return null;
  const changedX = Math.min(
    before.x.max,
    firstOtherMarkX(before.marks, after.marks, after.x.min),
    ...after.lines.map((line, index) => partingX(before.lines[index], line, after.x.min, SAME_PX * perPx)),
  );
  const widthPx = Math.floor((changedX - after.x.min) / perPx - reachPx);
  return widthPx > 0 ? { shiftPx, widthPx } : null;
}
