import { isSupported } from '../../../dsp/engine/support.ts';
import type { TrendPoint } from '../../../dsp/engine/types.ts';
import { adjacentPairs, areAdjacent, type RrInterval, rrIntervals } from '../../../dsp/hrv/intervals.ts';
import { rrSpectrum } from '../../../dsp/hrv/spectrum.ts';
import { cloudCentreMs } from '../../plots/poincare-picture.ts';
import { CurveBuilder } from '../curve.ts';
import type { Curve, Findings, Span } from '../types.ts';
import type { SpanAnalysis } from './analyst.ts';

/** More than a plot has pixels across. */
const COLUMNS = 1500;
const MAX_POINTS = 4000;
/** The trend has a point each second; further apart, there was no signal between them. */
const TREND_BREAK_S = 2.5;

/** At most `MAX_POINTS`, one for each cell of the finest grid that allows it, so that no stray point is lost. */
function thin<Point>(points: Point[], place: (point: Point) => [x: number, y: number]): Point[] {
  let kept = points;
  for (let cell = 1; kept.length > MAX_POINTS; cell *= 2) {
    const taken = new Set<number>();
    kept = kept.filter((point) => {
      const [x, y] = place(point);
      const key = Math.round(x / cell) + 2 ** 20 * Math.round(y / cell);
      return !taken.has(key) && taken.add(key);
    });
  }
  return kept;
}

function trendCurve(trend: readonly TrendPoint[], columnS: number): Curve {
  const builder = new CurveBuilder(columnS);
  for (const [index, { timeS, bpm }] of trend.entries()) {
    if (timeS - trend[index - 1]?.timeS > Math.max(TREND_BREAK_S, columnS)) builder.lift();
    builder.add(timeS, bpm ?? Number.NaN);
  }
  return builder.finish();
}

function tachogram(normal: readonly RrInterval[], columnS: number): Curve {
  const builder = new CurveBuilder(columnS);
  for (const [index, interval] of normal.entries()) {
    const previous: RrInterval | undefined = normal[index - 1];
    // A break narrower than a few columns could not be seen, and would leave the line in crumbs.
    if (previous && !areAdjacent(previous, interval) && interval.timeS - previous.timeS > 8 * columnS)
      builder.lift();
    builder.add(interval.timeS, interval.rrMs);
  }
  return builder.finish();
}

function poincareCloud(intervals: readonly RrInterval[]): Pick<Findings, 'pairs' | 'cloudCentreMs'> {
  const normal = adjacentPairs(intervals.filter((interval) => interval.normal));
  const normalS = new Set(normal.map(({ timeS }) => timeS));
  const others = adjacentPairs(intervals).filter(({ timeS }) => !normalS.has(timeS));
  const pairs = [normal, others.map((pair) => ({ ...pair, excluded: true }))]
    .flatMap((group) => thin(group, ({ rrMs, nextRrMs }) => [rrMs, nextRrMs]))
    .sort((a, b) => a.timeS - b.timeS);
  return { pairs, cloudCentreMs: cloudCentreMs(normal) };
}

/** What the page needs of an analysis, small enough to send and draw at once however long the span. */
export function findingsOf(analysis: SpanAnalysis, span: Span, revision: number): Findings {
  const { beats, episodes, heartRate, hrv, input } = analysis;
  const columnS = (span.toS - span.fromS) / COLUMNS;
  const counts = { N: 0, S: 0, V: 0, Q: 0 };
  for (const { label } of beats) counts[label]++;
  const intervals = rrIntervals(beats);
  return {
    revision,
    span,
    counts,
    labelsOff: !isSupported('beat-labels', analysis.rateHz),
    beatCount: beats.length,
    heartRate,
    episodes,
    trend: trendCurve(analysis.trend, columnS),
    hrv,
    tachogram: tachogram(
      intervals.filter(({ normal }) => normal),
      columnS,
    ),
    excluded: thin(
      intervals.filter(({ normal }) => !normal),
      ({ timeS, rrMs }) => [timeS / columnS, rrMs / 4],
    ),
    ...poincareCloud(intervals),
    // A spectrum is drawn only where a figure from it can be backed.
    rrSpectrum: hrv.hf.value === null ? null : rrSpectrum(beats),
    input,
  };
}
