import { roundStep } from '../../../formats/round-steps.ts';
import { type Axis, type Canvas, formatTick, onPixel, type Size } from '../../plots/picture.ts';
import { lengthOf } from '../navigate.ts';
import { TIME_STEPS_S } from '../time-axis.ts';
import type { Extent, Gain, Span } from '../types.ts';

/** The grid: square boxes of five fine squares a side. */
export interface Paper {
  boxS: number;
  /** A box's height in the signal's unit. */
  boxValue: number;
  y: Axis;
}

/** ECG paper has boxes of 0.2 s. They are kept for as long as they are between these sizes. */
const PAPER_BOX_S = 0.2;
const MIN_BOX_PX = 12;
const MAX_BOX_PX = 130;
const MIN_FINE_PX = 3;
/** Close together, so that the trace fills most of its room, yet round when divided by five. */
const BOX_LEADS = [1, 1.5, 2, 2.5, 3, 4, 5, 7.5];
/** The usual 10 mm/mV, at 25 mm/s. */
const PAPER_BOX_MV = 0.5;
/** Kept clear for the beats' markers, and below for the events' names. */
export const TOP_LANE_PX = 24;
const BOTTOM_LANE_PX = 10;

export function layPaper(view: Span, { low, high }: Extent, gain: Gain, area: Size): Paper {
  const pxPerS = area.width / lengthOf(view);
  const steps = TIME_STEPS_S.filter((stepS) => stepS >= PAPER_BOX_S || PAPER_BOX_S * pxPerS > MAX_BOX_PX);
  const boxS = steps.find((stepS) => stepS * pxPerS >= MIN_BOX_PX) ?? lengthOf(view);
  const boxPx = boxS * pxPerS;
  const roomPx = Math.max(1, area.height - TOP_LANE_PX - BOTTOM_LANE_PX);
  const boxValue =
    gain === 'paper' ? PAPER_BOX_MV : roundStep((((high - low) / gain) * boxPx) / roomPx, BOX_LEADS);
  const perPx = boxValue / boxPx;
  const max = (low + high) / 2 + (roomPx / 2 + TOP_LANE_PX) * perPx;
  const labelSteps = [1, 2, 4, 10].map((boxes) => Number((boxes * boxValue).toPrecision(3)));
  return {
    boxS,
    boxValue,
    y: { min: max - area.height * perPx, max, steps: labelSteps, spacePx: 28, format: formatTick },
  };
}

export function drawPaper(canvas: Canvas, view: Span, { boxS, boxValue, y }: Paper): void {
  const { context, width, height, xPx, yPx, colour } = canvas;
  const fine = (xPx(boxS) - xPx(0)) / 5 >= MIN_FINE_PX;
  for (const parts of fine ? [5, 1] : [1]) {
    context.fillStyle = colour(parts === 1 ? 'paper-bold' : 'paper-fine');
    const [stepS, step] = [boxS / parts, boxValue / parts];
    const [firstS, first] = [stepS * Math.ceil(view.fromS / stepS), step * Math.ceil(y.min / step)];
    for (let i = 0; i * stepS <= lengthOf(view); i++)
      context.fillRect(onPixel(xPx(firstS + i * stepS)), 0, 1, height);
    for (let i = 0; i * step <= y.max - y.min; i++)
      context.fillRect(0, onPixel(yPx(first + i * step)), width, 1);
  }
}

/** A signal this much smaller than the last extent gets a new one. */
const MIN_FILL = 0.55;
const PADDING = 0.03;

/** The extent to draw: the last one for as long as it suits, so that the trace does not bob as it is panned. */
export function steadyExtent(last: Extent | null, needed: Extent | null): Extent {
  if (!needed) return last ?? { low: -1, high: 1 };
  // A flat line has no height of its own, and rounding errors are not worth magnifying.
  const size = needed.high - needed.low;
  const height = size > 1e-9 * Math.max(1e-3, Math.abs(needed.high)) ? size : 0;
  const within = last && needed.low >= last.low && needed.high <= last.high;
  if (within && (height === 0 || height >= MIN_FILL * (last.high - last.low))) return last;
  const padding = PADDING * height || 1;
  return { low: needed.low - padding, high: needed.high + padding };
}
