import type { Beat } from '../../dsp/findings.ts';
import type { Canvas, Ink } from '../plots/picture.ts';
import type { Bounds } from './auto-gain.ts';

/** Lines closer together than this would only be a haze. */
const MIN_LINE_GAP_PX = 7;

/** ECG paper's large square. */
const SQUARE_S = 0.2;
export const SQUARE_MV = 0.5;

function* multiples(step: number, { low, high }: Bounds): Generator<number> {
  for (let n = Math.ceil(low / step); n * step <= high; n++) yield n * step;
}

/** A line at every 0.2 s and every fifth of `stepY`, and a stronger one at each second and each `stepY`. */
export function drawGrid(canvas: Canvas, x: Bounds, y: Bounds, stepY: number): void {
  const { context, width, height, xPx, yPx } = canvas;
  const lines = (stepS: number, step: number, ink: Ink): void => {
    context.fillStyle = canvas.colour(ink);
    for (const value of multiples(step, y)) context.fillRect(0, Math.round(yPx(value)), width, 1);
    if (xPx(stepS) - xPx(0) < MIN_LINE_GAP_PX) return;
    for (const timeS of multiples(stepS, x)) context.fillRect(Math.round(xPx(timeS)), 0, 1, height);
  };
  lines(SQUARE_S, stepY / 5, 'paper-fine');
  lines(1, stepY, 'paper-bold');
}

/** A triangle over each beat, with its letter once the label is final. */
export function drawBeats(canvas: Canvas, beats: readonly Beat[], provisionalS: readonly number[]): void {
  const { context } = canvas;
  const mark = (timeS: number, label: string): void => {
    const x = Math.round(canvas.xPx(timeS));
    const unusual = label !== 'N' && label !== '';
    context.fillStyle = canvas.colour(unusual ? 'second' : 'label');
    context.fillText(label, x, 15);
    context.beginPath();
    context.moveTo(x - 4, 20);
    context.lineTo(x + 4, 20);
    context.lineTo(x, 26);
    context.fill();
  };
  context.font = '600 13px "Inter Variable", system-ui, sans-serif';
  context.textAlign = 'center';
  context.textBaseline = 'alphabetic';
  for (const { timeS, label } of beats) mark(timeS, label);
  const lastFinalS = beats.at(-1)?.timeS ?? Number.NEGATIVE_INFINITY;
  for (const timeS of provisionalS) if (timeS > lastFinalS) mark(timeS, '');
}
