import type { TrendPoint } from '../../dsp/engine/types.ts';
import { EPISODE_TITLES } from '../../dsp/findings.ts';
import { mean, median } from '../../dsp/statistics.ts';
import { multiplesBetween } from '../round-steps.ts';
import { type Box, outlineOf, type Point } from './canvas.ts';
import { type Axis, drawAxes, drawEmpty, LABEL, roundAxis } from './chart.ts';
import { byKind, lengthS, TECHNICAL_KINDS } from './episodes.ts';
import { CONTENT_MM, type Flow } from './flow.ts';
import { momentText, type ReportInput, type Span, spanOf } from './input.ts';

const PLOT_MM = 34;
const LABELS_MM = 7;
const WIDTH_MM = CONTENT_MM - LABELS_MM;
const LANE_MM = 4.6;
/** Rates that fall within this width are drawn as their mean and their range. */
const COLUMN_MM = 0.3;
const TIME_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];
const DAY_S = 86_400;
const MAX_TIME_TICKS = 12;

interface RateColumn {
  timeS: number;
  ratesBpm: number[];
}

export function drawTrend(flow: Flow, input: ReportInput): void {
  const span = spanOf(input);
  const runs = columnRuns(input.analysis.trend, (COLUMN_MM * lengthS(span)) / WIDTH_MM);
  const lanes = lanesOf(input);
  const plotMm = runs.length > 0 ? PLOT_MM : 10;
  const heightMm = plotMm + 6 + lanes.length * LANE_MM;
  const clock = input.startedAtMs === null ? 'time into the recording' : 'time of day';
  const banded = runs.flat().some(({ ratesBpm }) => ratesBpm.length > 2);
  flow.heading('Heart rate', heightMm, `bpm by ${clock}${banded ? '; the pale band is the range' : ''}`);
  const { leftMm, topMm } = flow.take(heightMm);
  const plot = { leftMm: leftMm + LABELS_MM, topMm: topMm + 1, widthMm: WIDTH_MM, heightMm: plotMm };
  if (runs.length > 0) drawRates(flow, plot, timeAxis(input), runs);
  else {
    drawEmpty(flow.canvas, plot, 'No trend: too few clear beats in a row.');
    drawAxes(flow.canvas, plot, timeAxis(input), { min: 0, max: 1, ticks: [] });
  }
  for (const [index, lane] of lanes.entries()) {
    drawLane(
      flow,
      { ...plot, topMm: plot.topMm + plotMm + 7.6 + index * LANE_MM, heightMm: 1.4 },
      span,
      lane,
    );
  }
}

/** The line breaks wherever the monitor showed no rate for a whole column. */
function columnRuns(trend: readonly TrendPoint[], columnS: number): RateColumn[][] {
  const stepS = median(trend.slice(1).map(({ timeS }, index) => timeS - trend[index].timeS)) || 0;
  const runs: RateColumn[][] = [];
  let lastS = Number.NEGATIVE_INFINITY;
  for (const { timeS, bpm } of trend) {
    if (bpm === null) continue;
    if (timeS - lastS > Math.max(1.5 * stepS, columnS)) runs.push([]);
    const run = runs[runs.length - 1];
    const column = run.at(-1);
    if (column && timeS - column.timeS < columnS) column.ratesBpm.push(bpm);
    else run.push({ timeS, ratesBpm: [bpm] });
    lastS = timeS;
  }
  return runs;
}

function drawRates({ canvas }: Flow, plot: Box, time: Axis, runs: RateColumn[][]): void {
  const lowest = (rates: number[]): number => rates.reduce((a, b) => Math.min(a, b));
  const highest = (rates: number[]): number => rates.reduce((a, b) => Math.max(a, b));
  const all = runs.flat().flatMap(({ ratesBpm }) => ratesBpm);
  const place = drawAxes(canvas, plot, time, roundAxis(lowest(all) - 5, highest(all) + 5, 10));
  const lineOf = (run: RateColumn[], pick: (rates: number[]) => number): Point[] =>
    run.map(({ timeS, ratesBpm }) => place(timeS, pick(ratesBpm)));
  for (const run of runs) {
    const band = [...lineOf(run, highest), ...lineOf(run, lowest).reverse()];
    canvas.fill(band, 'accentPale');
    canvas.stroke([band], 'accentPale', 0.15);
  }
  canvas.stroke(
    runs.map((run) => lineOf(run, mean)),
    'accent',
    0.3,
  );
}

/** Ticks fall on round times of the clock that labels them. */
function timeAxis(input: ReportInput): Axis {
  const { startS, endS } = spanOf(input);
  const leastS = (endS - startS) / MAX_TIME_TICKS;
  const stepS = TIME_STEPS_S.find((step) => step >= leastS) ?? DAY_S * Math.ceil(leastS / DAY_S);
  const { startedAtMs } = input;
  const shiftS =
    startedAtMs === null ? 0 : startedAtMs / 1000 - 60 * new Date(startedAtMs).getTimezoneOffset();
  const ticks = multiplesBetween(startS + shiftS, endS + shiftS, stepS).map((clockS) => {
    const value = clockS - shiftS;
    const label = momentText(input, value + 0.01);
    return { value, label: startedAtMs !== null && stepS >= 60 ? label.slice(0, -3) : label };
  });
  return { min: startS, max: endS, ticks };
}

interface Lane {
  title: string;
  spans: Span[];
  technical: boolean;
}

function lanesOf({ analysis, marks }: ReportInput): Lane[] {
  const notes = marks
    .filter(({ kind }) => kind === 'note')
    .map(({ timeS }) => ({ startS: timeS, endS: timeS }));
  return [
    ...byKind(analysis.episodes).map(([kind, spans]) => ({
      title: EPISODE_TITLES[kind],
      spans,
      technical: TECHNICAL_KINDS.includes(kind),
    })),
    { title: 'Notes', spans: notes, technical: false },
  ].filter(({ spans }) => spans.length > 0);
}

/** A bar under the plot that shows when one kind of event happened. */
function drawLane({ canvas }: Flow, bar: Box, whole: Span, { title, spans, technical }: Lane): void {
  canvas.text(title, bar.leftMm, bar.topMm - 0.6, { ...LABEL, sizePt: 6.5 });
  canvas.fill(outlineOf(bar), 'panel');
  const mmPerS = bar.widthMm / lengthS(whole);
  for (const span of spans) {
    const widthMm = Math.max(COLUMN_MM, mmPerS * lengthS(span));
    const leftMm =
      bar.leftMm + Math.max(0, Math.min(mmPerS * (span.startS - whole.startS), bar.widthMm - widthMm));
    canvas.fill(outlineOf({ ...bar, leftMm, widthMm }), technical ? 'muted' : 'accent');
  }
}
