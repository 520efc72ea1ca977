import { vertexOffset } from '../../../dsp/detectors/vertex.ts';
import { type Signal, sliceSignal } from '../../../dsp/signal.ts';
import { median } from '../../../dsp/statistics.ts';

/** How far a click may miss the peak. */
const REACH_S = 0.06;
/** The baseline is the median of this much on each side. */
const BASELINE_S = 0.3;

/** The time of the largest swing, up or down, near a time. Null where there is no signal. */
export function peakNear(signal: Signal, timeS: number): number | null {
  const readings = (reachS: number): number[] =>
    sliceSignal(signal, timeS - reachS, timeS + reachS).segments.flatMap(({ samples }) => [...samples]);
  const baseline = median(readings(BASELINE_S).filter(Number.isFinite));
  const [near] = sliceSignal(signal, timeS - REACH_S, timeS + REACH_S).segments;
  const swings = near?.samples.map((value) => Math.abs(value - baseline)) ?? [];
  let top = -1;
  for (const [index, swing] of swings.entries()) if (swing > (swings[top] ?? -1)) top = index;
  if (top < 0) return null;
  return near.startS + (top + vertexOffset(swings[top - 1], swings[top], swings[top + 1])) / near.rateHz;
}
