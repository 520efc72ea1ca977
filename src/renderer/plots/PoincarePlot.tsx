import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
  useCallback,
  useMemo,
  useState,
} from 'react';
import { clamp } from '../../dsp/clamp.ts';
import type { PoincarePair } from '../../dsp/hrv/intervals.ts';
import type { Hrv } from '../../dsp/hrv/types.ts';
import { Plot } from './Plot.tsx';
import { type Insets, type Picture, percentAlong } from './picture.ts';
import { type PoincarePoint, plottedMs, poincarePicture, type RrRange, rrRange } from './poincare-picture.ts';

interface PoincarePlotProps {
  pairs: readonly PoincarePoint[];
  /** Gives the SD1/SD2 ellipse. */
  hrv: Hrv | null;
  /** The ellipse's centre, where `pairs` are only some of the cloud. */
  centreMs?: number;
  /** Leaves out the names of the axes. */
  small?: boolean;
  /** Makes the points answer to the pointer and the arrow keys. Null when they have left. */
  onPoint?(pair: PoincarePair | null): void;
}

const INSETS: Insets = { top: 8, right: 14, bottom: 22, left: 34 };
/** How near the pointer must come to a point. */
const REACH_PX = 14;

/** RR(n+1) against RR(n), as the largest square that fits its parent. */
export function PoincarePlot({
  pairs,
  hrv,
  centreMs,
  small = false,
  onPoint,
}: PoincarePlotProps): ReactElement {
  const range = useMemo(() => rrRange(pairs), [pairs]);
  const draw = useCallback(
    (show: (picture: Picture) => void): undefined => void show(poincarePicture(pairs, range, hrv, centreMs)),
    [pairs, range, hrv, centreMs],
  );
  return (
    <div className="poincare">
      <div className="poincare-square">
        <Plot draw={draw} insets={INSETS} label={`Poincaré plot of ${pairs.length} pairs of RR intervals`}>
          {pairs.length === 0 && <p className="plot-message">Needs three normal beats in a row</p>}
          {!small && <span className="poincare-x">RR(n), ms</span>}
          {!small && <span className="poincare-y">RR(n+1), ms</span>}
          {onPoint && pairs.length > 0 && <PointPicker pairs={pairs} range={range} onPoint={onPoint} />}
        </Plot>
      </div>
    </div>
  );
}

interface PointPickerProps {
  pairs: readonly PoincarePoint[];
  range: RrRange;
  onPoint(pair: PoincarePair | null): void;
}

function PointPicker({ pairs, range, onPoint }: PointPickerProps): ReactElement {
  const [index, setIndex] = useState(-1);
  const pair: PoincarePair | undefined = pairs[index];
  const last = pairs.length - 1;

  function pick(next: number): void {
    setIndex(next);
    onPoint(pairs[next] ?? null);
  }

  function onPointerMove(event: PointerEvent): void {
    const { left, bottom, width } = event.currentTarget.getBoundingClientRect();
    const msPerPx = (range.max - range.min) / width;
    const xMs = range.min + (event.clientX - left) * msPerPx;
    const yMs = range.min + (bottom - event.clientY) * msPerPx;
    let [nearest, nearestMs] = [-1, REACH_PX * msPerPx];
    for (const [i, { rrMs, nextRrMs }] of pairs.entries()) {
      const distanceMs = Math.hypot(plottedMs(rrMs, range) - xMs, plottedMs(nextRrMs, range) - yMs);
      if (distanceMs < nearestMs) [nearest, nearestMs] = [i, distanceMs];
    }
    pick(nearest);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const moves: Record<string, number> = {
      ArrowRight: index + 1,
      ArrowUp: index + 1,
      ArrowLeft: index - 1,
      ArrowDown: index - 1,
      PageUp: index + 50,
      PageDown: index - 50,
      Home: 0,
      End: last,
    };
    if (event.key === 'Escape') pick(-1);
    if (!(event.key in moves)) return;
    event.preventDefault();
    pick(clamp(moves[event.key], 0, last));
  }

  const along = (rrMs: number): string => percentAlong(plottedMs(rrMs, range), range.min, range.max);
  return (
    <div
      className="plot-surface"
      role="slider"
      tabIndex={0}
      aria-label="Poincaré point"
      aria-valuemin={0}
      aria-valuemax={pairs.length}
      aria-valuenow={index + 1}
      aria-valuetext={
        pair
          ? `${Math.round(pair.rrMs)} ms, then ${Math.round(pair.nextRrMs)} ms`
          : 'None; press an arrow key'
      }
      onPointerMove={onPointerMove}
      onPointerLeave={() => pick(-1)}
      onBlur={() => pick(-1)}
      onKeyDown={onKeyDown}
    >
      {pair && (
        <div className="poincare-ring" style={{ left: along(pair.rrMs), bottom: along(pair.nextRrMs) }} />
      )}
    </div>
  );
}
