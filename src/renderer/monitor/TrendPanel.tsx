import { type KeyboardEvent, type MouseEvent, type ReactElement, useCallback, useState } from 'react';
import { clamp } from '../../dsp/clamp.ts';
import type { TrendPoint } from '../../dsp/engine/types.ts';
import { localTime } from '../../formats/time-wording.ts';
import { TREND_STEP_S } from '../../protocol/events.ts';
import { Plot } from '../plots/Plot.tsx';
import { formatTick, type Insets, type Line, type Picture, percentAlong } from '../plots/picture.ts';
import { shareAcross } from '../plots/pointer.ts';
import { useLive } from '../state/live-store.ts';
import { NO_NUMBER } from '../ui/format.ts';
import { openMoment } from './moments.ts';

const INSETS: Insets = { top: 10, right: 14, bottom: 22, left: 30 };
const MINUTE_S = 60;
/** The trend grows through these lengths, so that its axis seldom changes. */
const SPANS_S = [2, 5, 15, 30, 60, 120, 240, 480, 720, 1440].map((minutes) => minutes * MINUTE_S);
const STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720].map((minutes) => minutes * MINUTE_S);
const BPM_STEP = 20;

function timeRange(trend: readonly TrendPoint[]): { min: number; max: number } {
  const [firstS, lastS] = [trend[0]?.timeS ?? 0, trend.at(-1)?.timeS ?? 0];
  const spanS = SPANS_S.find((each) => each >= lastS - firstS) ?? lastS - firstS;
  return { min: firstS, max: firstS + spanS };
}

function trendPicture(trend: readonly TrendPoint[], originMs: number): Picture {
  // Seconds since local midnight, which puts the labels on round minutes and hours.
  const midnightMs = new Date(originMs).setHours(0, 0, 0, 0);
  const offsetS = (originMs - midnightMs) / 1000;
  const line: Line = { x: [], y: [], ink: 'trace', widthPx: 1.5 };
  let [low, high] = [60, 80];
  for (const [index, { timeS, bpm }] of trend.entries()) {
    const afterGap = index > 0 && timeS - trend[index - 1].timeS > 3 * TREND_STEP_S;
    line.x.push(offsetS + timeS);
    line.y.push(afterGap ? null : bpm);
    if (bpm !== null) [low, high] = [Math.min(low, bpm), Math.max(high, bpm)];
  }
  const { min, max } = timeRange(trend);
  return {
    x: {
      min: offsetS + min,
      max: offsetS + max,
      steps: STEPS_S,
      spacePx: 50,
      format: (timeS) => localTime(midnightMs + 1000 * timeS).slice(0, 5),
    },
    y: {
      min: BPM_STEP * Math.floor(low / BPM_STEP - 0.2),
      max: BPM_STEP * Math.ceil(high / BPM_STEP + 0.2),
      spacePx: 22,
      format: formatTick,
    },
    lines: [line],
  };
}

/** The heart rate since connecting. A click, or Enter, opens the strip of the moment picked. */
export function TrendPanel(): ReactElement {
  const trend = useLive((live) => live.trend);
  const originMs = useLive(({ status }) => status.run.originMs);
  const [index, setIndex] = useState(-1);
  const draw = useCallback(
    (show: (picture: Picture) => void): undefined => void show(trendPicture(trend, originMs)),
    [trend, originMs],
  );
  const { min, max } = timeRange(trend);
  const point: TrendPoint | undefined = trend[index];
  const caption =
    point && `${localTime(originMs + 1000 * point.timeS)} · ${point.bpm?.toFixed(0) ?? NO_NUMBER} bpm`;

  function indexUnder(event: MouseEvent): number {
    const timeS = min + (max - min) * shareAcross(event.currentTarget, event);
    return Math.max(
      0,
      trend.findLastIndex((each) => each.timeS <= timeS),
    );
  }

  function onKeyDown({ key }: KeyboardEvent): void {
    const from = index < 0 ? trend.length : index;
    const moves: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, PageUp: -60, PageDown: 60 };
    if (key in moves) setIndex(clamp(from + moves[key], 0, trend.length - 1));
    if (key === 'Enter' && point) openMoment(point.timeS);
  }

  return (
    <section className="panel trend" aria-labelledby="trend-title">
      <div className="panel-head">
        <h2 id="trend-title" className="panel-title">
          Trend
        </h2>
        <span className="muted">{caption ?? 'bpm'}</span>
      </div>
      <Plot draw={draw} insets={INSETS} label="Beats per minute since connecting">
        {point && <div className="trend-cursor" style={{ left: percentAlong(point.timeS, min, max) }} />}
        <div
          className="plot-surface"
          role="slider"
          tabIndex={0}
          aria-label="Moment to open"
          aria-valuemin={0}
          aria-valuemax={trend.length}
          aria-valuenow={index + 1}
          aria-valuetext={caption ?? 'None; press an arrow key, then Enter'}
          onPointerMove={(event) => setIndex(indexUnder(event))}
          onPointerLeave={() => setIndex(-1)}
          onBlur={() => setIndex(-1)}
          onClick={(event) => trend.length > 0 && openMoment(trend[indexUnder(event)].timeS)}
          onKeyDown={onKeyDown}
        />
      </Plot>
    </section>
  );
}
