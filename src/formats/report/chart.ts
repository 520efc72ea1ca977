import { multiplesBetween, roundStep } from '../round-steps.ts';
import { across, type Box, type Canvas, down, outlineOf, type Point, type TextStyle } from './canvas.ts';
import { BODY_PT, SMALL_PT } from './flow.ts';

export interface Axis {
  min: number;
  max: number;
  ticks: { value: number; label: string }[];
}

export const LABEL: TextStyle = { sizePt: SMALL_PT, ink: 'muted' };
/** Four digits and a clear space. */
const LABEL_PITCH_MM = 7.5;

/** From a round number below `low` to one above `high`, in about four steps of at least `leastStep`. */
export function roundAxis(low: number, high: number, leastStep: number): Axis {
  const step = roundStep(Math.max(leastStep, (high - low) / 5));
  const [min, max] = [step * Math.max(0, Math.floor(low / step - 0.1)), step * Math.ceil(high / step + 0.1)];
  return { min, max, ticks: multiplesBetween(min, max, step).map((value) => ({ value, label: `${value}` })) };
}

/** Draws the grid in the box and the labels around it. Gives the place of any pair of values. */
export function drawAxes(canvas: Canvas, box: Box, x: Axis, y: Axis): (x: number, y: number) => Point {
  const { leftMm, topMm, widthMm, heightMm } = box;
  const place = (xValue: number, yValue: number): Point => [
    leftMm + (widthMm * (xValue - x.min)) / (x.max - x.min),
    topMm + (heightMm * (y.max - yValue)) / (y.max - y.min),
  ];
  const labelEvery = widthMm / (x.ticks.length - 1) < LABEL_PITCH_MM ? 2 : 1;
  for (const [index, { value, label }] of x.ticks.entries()) {
    const [xMm] = place(value, y.min);
    canvas.stroke([down(xMm, topMm, topMm + heightMm)], 'faint', 0.15);
    if (index % labelEvery === 0)
      canvas.text(label, xMm, topMm + heightMm + 3.4, { ...LABEL, align: 'centre' });
  }
  for (const { value, label } of y.ticks) {
    const [, yMm] = place(x.min, value);
    canvas.stroke([across(yMm, leftMm, leftMm + widthMm)], 'faint', 0.15);
    canvas.text(label, leftMm - 1.3, yMm + 0.9, { ...LABEL, align: 'right' });
  }
  canvas.stroke([outlineOf(box)], 'rule', 0.2);
  return place;
}

/** Takes the place of a chart that has nothing to show. */
export function drawEmpty(canvas: Canvas, box: Box, reason: string): void {
  canvas.fill(outlineOf(box), 'panel');
  const style: TextStyle = { sizePt: BODY_PT, ink: 'muted', align: 'centre' };
  canvas.text(reason, box.leftMm + box.widthMm / 2, box.topMm + box.heightMm / 2 + 1, style);
}
