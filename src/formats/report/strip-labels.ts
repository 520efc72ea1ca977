import { clamp } from '../../dsp/clamp.ts';
import { type Beat, EPISODE_TITLES, type Episode } from '../../dsp/findings.ts';
import type { Mark } from '../recording.ts';
import { across, type Box, down, type TextStyle } from './canvas.ts';
import { LABEL } from './chart.ts';
import { type Flow, SMALL_PT } from './flow.ts';
import { holds, type Span } from './input.ts';
import { MM_PER_S, PULSE_MM } from './strip-paper.ts';

export const FINDING_ROW_MM = 3.6;
/** A shorter interval leaves no room for its figure. */
const SHORTEST_LABELLED_S = 0.26;
const ACCENT: TextStyle = { sizePt: SMALL_PT, ink: 'accent' };

/** A strip's seconds and its paper on the page. */
export type PlacedStrip = Span & Box;

export function xOf({ leftMm, startS }: PlacedStrip, timeS: number): number {
  return leftMm + PULSE_MM + MM_PER_S * (timeS - startS);
}

export function drawBeats({ canvas }: Flow, strip: PlacedStrip, allBeats: readonly Beat[]): void {
  const beats = allBeats.filter(({ timeS }) => holds(strip, timeS));
  const style: TextStyle = { ...LABEL, align: 'centre' };
  const yMm = strip.topMm - 1;
  for (const [index, { timeS, label, followsPrevious }] of beats.entries()) {
    canvas.text(label, xOf(strip, timeS), yMm, label === 'N' ? style : { ...style, bold: true, ink: 'text' });
    const rrS = index > 0 && followsPrevious ? timeS - beats[index - 1].timeS : 0;
    if (rrS < SHORTEST_LABELLED_S) continue;
    canvas.text(`${Math.round(1000 * rrS)}`, xOf(strip, timeS - rrS / 2), yMm, { ...style, sizePt: 5.5 });
  }
}

export function drawMarks({ canvas }: Flow, strip: PlacedStrip, marks: readonly Mark[]): void {
  const bottomMm = strip.topMm + strip.heightMm;
  for (const { timeS, kind } of marks.filter((mark) => holds(strip, mark.timeS))) {
    const xMm = xOf(strip, timeS);
    canvas.stroke([down(xMm, strip.topMm, bottomMm)], 'accent', 0.25, [0.8, 0.8]);
    const [align, asideMm] = timeS > strip.endS - 0.5 ? (['right', -0.8] as const) : (['left', 0.8] as const);
    canvas.text(kind, xMm + asideMm, bottomMm - 1.2, { ...ACCENT, bold: true, align });
  }
}

/** Each row is one kind's episodes, drawn as bars under the paper. */
export function drawFindings({ canvas, faces }: Flow, strip: PlacedStrip, rows: Episode[][]): void {
  const within = (timeS: number): number => xOf(strip, clamp(timeS, strip.startS, strip.endS));
  for (const [index, episodes] of rows.entries()) {
    const yMm = strip.topMm + strip.heightMm + 0.8 + index * FINDING_ROW_MM;
    canvas.stroke(
      episodes.map(({ startS, endS }) => across(yMm, within(startS), within(endS))),
      'accent',
      0.5,
    );
    const title = EPISODE_TITLES[episodes[0].kind];
    const lastMm = within(strip.endS) - faces.regular.widthMm(title, SMALL_PT);
    canvas.text(title, Math.min(within(episodes[0].startS), lastMm), yMm + 2.7, ACCENT);
  }
}
