import { multiplesBetween } from '../../formats/round-steps.ts';
import { type Canvas, type Ink, type Mark, onPixel } from '../plots/picture.ts';
import type { Bounds } from './auto-gain.ts';

/** Lines closer together than this would only be a haze. */
const MIN_LINE_GAP_PX = 7;

/** ECG paper's large square. */
const SQUARE_S = 0.2;
export const SQUARE_MV = 0.5;

/** A line at every 0.2 s and every fifth of `stepY`, and a stronger one at each second and each `stepY`. */
export function drawGrid(canvas: Canvas, x: Bounds, y: Bounds, stepY: number): void {
  const { context, width, height, xPx, yPx } = canvas;
  const lines = (stepS: number, step: number, ink: Ink): void => {
    context.fillStyle = canvas.colour(ink);
    for (const value of multiplesBetween(y.low, y.high, step))
      context.fillRect(0, onPixel(yPx(value)), width, 1);
    if (xPx(stepS) - xPx(0) < MIN_LINE_GAP_PX) return;
    for (const timeS of multiplesBetween(x.low, x.high, stepS))
      context.fillRect(onPixel(xPx(timeS)), 0, 1, height);
  };
  lines(SQUARE_S, stepY / 5, 'paper-fine');
  lines(1, stepY, 'paper-bold');
}

/** A triangle over each beat, with its letter. */
export function drawMarks(canvas: Canvas, marks: readonly Mark[]): void {
  const { context } = canvas;
  const [usual, unusual] = [canvas.colour('label'), canvas.colour('second')];
  context.font = '600 13px "Inter Variable", system-ui, sans-serif';
  context.textAlign = 'center';
  context.textBaseline = 'alphabetic';
  for (const { x: timeS, label } of marks) {
    const x = onPixel(canvas.xPx(timeS));
    context.fillStyle = label === 'N' || label === '' ? usual : unusual;
    context.fillText(label, x, 15);
    context.beginPath();
    context.moveTo(x - 4, 20);
    context.lineTo(x + 4, 20);
    context.lineTo(x, 26);
    context.fill();
  }
}
