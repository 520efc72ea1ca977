import type { Scale } from '../signal.ts';

/** Finds beats in one segment. Times are seconds from the segment's first sample. */
export interface BeatDetector {
  /** Takes the next raw samples, all finite. */
  push(samples: Float64Array): void;
  /** The segment has ended: settles what is still open. */
  flush(): void;
  /** Times of beats seen but not yet final, oldest first. They may still move or vanish. */
  provisionalS(): readonly number[];
}

export interface DetectorContext {
  rateHz: number;
  scale: Scale;
  /** Takes each final beat once, in time order. Confidence runs from 0 to 1. */
  onBeat(timeS: number, confidence: number): void;
}
