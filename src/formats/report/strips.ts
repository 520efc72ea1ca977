import { clamp } from '../../dsp/clamp.ts';
import { sliceSignal } from '../../dsp/signal.ts';
import type { Box, Point } from './canvas.ts';
import { isPrintedWhole, MAX_NOTE_STRIPS, STRIPS_PER_FINDING, type Strip } from './choose-strips.ts';
import { byKind } from './episodes.ts';
import { BODY_PT, CONTENT_MM, type Flow, lineMm } from './flow.ts';
import { momentText, overlaps, type ReportInput } from './input.ts';
import { drawBeats, drawFindings, drawMarks, FINDING_ROW_MM, type PlacedStrip, xOf } from './strip-labels.ts';
import {
  drawPaper,
  drawPulse,
  fitPaper,
  type Gain,
  gainFor,
  MM_PER_S,
  PULSE_MM,
  TRACE_MM,
} from './strip-paper.ts';
import { type Trace, traceOf } from './strip-trace.ts';

const CAPTION_MM = 6.5;
const BEATS_MM = 3.6;
const FACTS_PT = 6;
/** The legend, and what a strip needs besides its paper. */
const OPENING_MM = 25;
/** Far off any paper, yet a number that a PDF can hold. */
const FARTHEST_MM = 1000;
const LEGEND =
  "Above each strip are the beats' labels and the intervals between them in ms. A small square is 1 mm and 40 ms.";

export function drawStrips(flow: Flow, input: ReportInput, strips: Strip[]): void {
  const traces = strips.map((strip) => traceOf(input, strip));
  const gain = gainFor(input.scale, traces);
  const choice = isPrintedWhole(input)
    ? 'the whole signal'
    : `a selection, with the ${STRIPS_PER_FINDING} longest of each finding and the first ${MAX_NOTE_STRIPS} notes`;
  const firstMm = OPENING_MM + fitPaper(traces[0] ?? [], gain).heightMm;
  flow.heading('Strips', firstMm, `${choice}; print at 100 % for a true scale`);
  flow.paragraph(gain.calibrated ? `${LEGEND} The pulse at the left is 1 mV and 200 ms.` : LEGEND);
  for (const [index, strip] of strips.entries()) drawStrip(flow, input, strip, traces[index], gain);
}

function drawStrip(flow: Flow, input: ReportInput, strip: Strip, trace: Trace, gain: Gain): void {
  const { heightMm, zeroMm, cutOff } = fitPaper(trace, gain);
  const findings = byKind(input.analysis.episodes.filter((episode) => overlaps(episode, strip)));
  const facts = [
    `${MM_PER_S} mm/s`,
    gain.text,
    ...(cutOff ? ['peaks cut off'] : []),
    filtersOf(input, strip),
  ].join('  ·  ');
  const factsMm = flow.faces.regular.wrap(facts, FACTS_PT, CONTENT_MM).length * lineMm(FACTS_PT);
  const blockMm = CAPTION_MM + BEATS_MM + heightMm + findings.length * FINDING_ROW_MM + 0.5;
  flow.need(blockMm + factsMm + 0.01);
  const box = flow.take(blockMm);
  const placed: PlacedStrip = { ...strip, ...box, topMm: box.topMm + CAPTION_MM + BEATS_MM, heightMm };
  const place = ([timeS, value]: [number, number]): Point => [
    xOf(placed, timeS),
    placed.topMm + clamp(zeroMm - gain.mmPerUnit * value, -FARTHEST_MM, FARTHEST_MM),
  ];
  const { canvas } = flow;

  drawCaption(flow, box, strip, momentText(input, strip.startS));
  drawPaper(canvas, placed);
  if (gain.calibrated) drawPulse(canvas, placed, zeroMm);
  canvas.within(placed, () =>
    canvas.stroke(
      trace.map((line) => line.map(place)),
      'trace',
      TRACE_MM,
    ),
  );
  drawBeats(flow, placed, input.analysis.beats);
  drawMarks(flow, placed, input.marks);
  drawFindings(
    flow,
    placed,
    findings.map(([, episodes]) => episodes),
  );
  flow.paragraph(facts, FACTS_PT);
}

function filtersOf(input: ReportInput, { startS, endS }: Strip): string {
  const rates = new Set(sliceSignal(input, startS, endS).segments.map(({ rateHz }) => rateHz));
  return [...new Set([...rates].map(input.describeFilters))].join('; then ');
}

/** Each title is drawn by itself, as a note may run from right to left. */
function drawCaption({ canvas, faces }: Flow, { leftMm, topMm }: Box, strip: Strip, time: string): void {
  const baselineMm = topMm + CAPTION_MM - 0.6;
  canvas.text(`${strip.number}`, leftMm, baselineMm, { sizePt: BODY_PT, bold: true, ink: 'accent' });
  let usedMm =
    PULSE_MM + 3 + canvas.text(time, leftMm + PULSE_MM, baselineMm, { sizePt: BODY_PT, bold: true });
  for (const [index, title] of strip.titles.entries()) {
    if (usedMm > CONTENT_MM - 20) break;
    if (index > 0) canvas.text('·', leftMm + usedMm - 2, baselineMm, { sizePt: BODY_PT });
    const line = faces.regular.shorten(title, BODY_PT, CONTENT_MM - usedMm);
    usedMm += 3.2 + canvas.text(line, leftMm + usedMm, baselineMm, { sizePt: BODY_PT });
  }
}
