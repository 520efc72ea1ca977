import type { EngineState } from '../../dsp/engine/types.ts';
import type { Beat, BeatLabel } from '../../dsp/findings.ts';
import type { PoincarePair } from '../../dsp/hrv/intervals.ts';
import type { Hrv } from '../../dsp/hrv/types.ts';
import type { Scale } from '../../dsp/signal.ts';

export interface Vitals extends EngineState {
  runId: number;
  /** False when no samples have reached the worker lately, so that all of this is old. */
  fresh: boolean;
  /** The mean heart rate of the segment that ended last, which is how a capture gets its result. */
  segmentBpm: number | null;
  /** What the sample rate has switched off or moved in the filter chain. */
  filterNotes: string[];
  filterDelayS: number;
}

/** Over the last few minutes. */
export interface Variability {
  hrv: Hrv;
  /** Whether possible AF lies within the span of `hrv`. */
  includesAf: boolean;
  pairs: PoincarePair[];
  counts: Record<BeatLabel, number>;
}

export type TraceMessage =
  | { type: 'run' }
  | { type: 'segment'; startS: number; rateHz: number; scale: Scale }
  /** Each continues its own signal: the filtered one is in step with the raw, and comes later. */
  | { type: 'samples'; raw: Float64Array; filtered: Float64Array }
  | { type: 'beat'; beat: Beat };

export type FromWorker =
  | TraceMessage
  | { type: 'vitals'; vitals: Vitals }
  | { type: 'variability'; variability: Variability | null };
