import type { Doubles } from '../../doubles.ts';
import type { Scale } from '../../signal.ts';
import { Activity } from './activity.ts';
import { BeatHistory } from './beat-history.ts';
import { CandidateRing } from './candidates.ts';
import { Trace } from './trace.ts';

/** All that the detector knows about one segment, which every look at a candidate draws on. */
export class Scene {
  readonly trace = new Trace();
  readonly activity: Activity;
  readonly candidates = new CandidateRing();
  readonly history = new BeatHistory();
  /** How much of a QRS the sample rate loses: 1 at 25 Hz, and nothing from 100 Hz up. */
  readonly coarseness: number;
  /** Where the signal ended, once it has. The trace runs on flat from there. */
  endIndex = Infinity;

  constructor(rateHz: number, scale: Scale) {
    this.activity = new Activity(scale);
    this.coarseness = Math.min(1.5, Math.max(0, (100 / rateHz - 1) / 3));
  }

  addBlock(smooth: Doubles, raw: Doubles): void {
    this.trace.addBlock(smooth);
    this.activity.addBlock(raw, smooth, this.trace.newBand);
  }
}
