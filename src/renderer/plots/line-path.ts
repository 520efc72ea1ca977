import type uPlot from 'uplot';
import type { Line, Picture } from './picture.ts';

/** From this width on, a line is drawn as strands. */
const WIDE_PX = 1.75;
/** Three directions, a third of a turn apart. Seen from any side they span about 1.6 times their length. */
const DIRECTIONS = [1, 5, 9].map((twelfths) => (twelfths * Math.PI) / 6);
const SPAN = 1.6;

/**
 * A wide line is drawn as three of one pixel, side by side: with no GPU, that takes Chromium half the time.
 * On a dense screen no line is that thin.
 */
const isStranded = ({ widthPx }: Line): boolean => widthPx >= WIDE_PX && devicePixelRatio === 1;

export function strokeWidthPx(line: Line): number {
  return isStranded(line) ? 1 : line.widthPx;
}

/** uPlot's own path hides each gap behind a clip, which is slow with no GPU. This one lifts the pen. */
export function linePath(line: Line, { x, y }: Picture, box: uPlot.BBox, fromPx: number): Path2D {
  const [xScale, yScale] = [box.width / (x.max - x.min), box.height / (y.max - y.min)];
  const path = new Path2D();
  let penDown = false;
  const fromX = x.min + fromPx / xScale;
  const lastBefore = line.x.findLastIndex((value) => value < fromX);
  for (let i = Math.max(0, lastBefore); i < line.x.length; i++) {
    const value = line.y[i];
    if (value !== null) {
      const xPx = box.left + xScale * (line.x[i] - x.min);
      const yPx = box.top + yScale * (y.max - value);
      if (penDown) path.lineTo(xPx, yPx);
      else path.moveTo(xPx, yPx);
    }
    penDown = value !== null;
  }
  if (!isStranded(line)) return path;
  const strands = new Path2D();
  for (const [e, f] of strandOffsetsPx(line.widthPx)) strands.addPath(path, { e, f });
  return strands;
}

export function strandOffsetsPx(widthPx: number): [x: number, y: number][] {
  const offsetPx = (widthPx - 1) / SPAN;
  return DIRECTIONS.map((angle) => [offsetPx * Math.cos(angle), offsetPx * Math.sin(angle)]);
}
