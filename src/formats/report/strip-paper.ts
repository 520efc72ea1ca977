import { clamp } from '../../dsp/clamp.ts';
import type { Scale } from '../../dsp/signal.ts';
import { median } from '../../dsp/statistics.ts';
import { multiplesBetween, roundStep } from '../round-steps.ts';
import { printable } from '../wording.ts';
import { across, type Box, type Canvas, down, type Point } from './canvas.ts';
import { rangeOf, type Trace } from './strip-trace.ts';

export const MM_PER_S = 25;
const MM_PER_MV = 10;
const BOLD_LINE_MM = 5;
/** The room for the calibration pulse, left of the trace. */
export const PULSE_MM = 10;
export const TRACE_MM = 0.22;
/** The paper grows with the signal between these heights. The gain never changes. */
const PAPER_MM = { least: 25, most: 80 };
/** Without a calibration, the usual strip is made at most this tall. */
const UNCALIBRATED_MM = 27;

export interface Gain {
  mmPerUnit: number;
  text: string;
  calibrated: boolean;
}

export interface PaperFit {
  heightMm: number;
  /** How far below the paper's top edge the value 0 lies. */
  zeroMm: number;
  cutOff: boolean;
}

/** One gain for all strips, so that they can be compared. */
export function gainFor({ mvPerUnit, unit }: Scale, traces: Trace[]): Gain {
  if (mvPerUnit !== null) return { mmPerUnit: MM_PER_MV, text: `${MM_PER_MV} mm/mV`, calibrated: true };
  const heights = traces.map(rangeOf).map(({ low, high }) => high - low);
  const usual = median(heights.filter((height) => height > 0)) || 1;
  const perCm = roundStep((10 * usual) / UNCALIBRATED_MM);
  const text = `not calibrated: 10 mm is ${perCm} ${printable(unit, 12)}`;
  return { mmPerUnit: 10 / perCm, text, calibrated: false };
}

export function fitPaper(trace: Trace, { mmPerUnit }: Gain): PaperFit {
  const { low, middle, high } = rangeOf(trace);
  const neededMm = BOLD_LINE_MM * Math.ceil((mmPerUnit * (high - low) + 2) / BOLD_LINE_MM);
  const heightMm = clamp(neededMm, PAPER_MM.least, PAPER_MM.most);
  const cutOff = neededMm > heightMm;
  const centre = cutOff ? middle : (low + high) / 2;
  // Whole millimetres, so that the baseline lies on a line of the grid.
  return { heightMm, zeroMm: Math.round(mmPerUnit * centre + heightMm / 2), cutOff };
}

export function drawPaper(canvas: Canvas, { leftMm, topMm, widthMm, heightMm }: Box): void {
  const grid = (stepMm: number): Point[][] => [
    ...multiplesBetween(0, widthMm, stepMm).map((atMm) => down(leftMm + atMm, topMm, topMm + heightMm)),
    ...multiplesBetween(0, heightMm, stepMm).map((atMm) => across(topMm + atMm, leftMm, leftMm + widthMm)),
  ];
  canvas.stroke(grid(1), 'paperFine', 0.08);
  canvas.stroke(grid(BOLD_LINE_MM), 'paperBold', 0.15);
}

/** 1 mV for 200 ms. It stands on the baseline if there is room for it there. */
export function drawPulse(canvas: Canvas, { leftMm, topMm, heightMm }: Box, zeroMm: number): void {
  const footMm = topMm + clamp(zeroMm, MM_PER_MV + 1, heightMm - 1);
  const [riseMm, fallMm] = [leftMm + 2, leftMm + 2 + 0.2 * MM_PER_S];
  const pulse = [
    ...across(footMm, leftMm, riseMm),
    ...across(footMm - MM_PER_MV, riseMm, fallMm),
    ...across(footMm, fallMm, fallMm + 1.5),
  ];
  canvas.stroke([pulse], 'trace', TRACE_MM);
}
