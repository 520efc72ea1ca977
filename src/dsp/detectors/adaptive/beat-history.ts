import { doubles } from '../../doubles.ts';
import type { Candidate } from './candidates.ts';
import { Templates } from './templates.ts';
import { TRACE_HZ } from './trace.ts';

const REMEMBERED_BEATS = 7;
/** Longer intervals are pauses or dropouts, and say nothing about the rhythm. */
const MAX_RR = 2.6 * TRACE_HZ;
/** The weight of the newest beat in each running mean. */
const WEIGHT = 0.15;
const IRREGULARITY_WEIGHT = 0.08;
/** Beats less certain than this do not shape the templates, the level or the usual interval. */
const MIN_CONFIDENCE = 0.75;

/** The median of the last few values; zero before the first. */
class RecentMedian {
  value = 0;
  private readonly recent = doubles(REMEMBERED_BEATS);
  private readonly sorted = doubles(REMEMBERED_BEATS);
  private count = 0;

  add(value: number): void {
    const { recent, sorted } = this;
    recent[this.count++ % REMEMBERED_BEATS] = value;
    const held = Math.min(this.count, REMEMBERED_BEATS);
    for (let i = 0; i < held; i++) {
      let slot = i;
      for (; slot > 0 && sorted[slot - 1] > recent[i]; slot--) sorted[slot] = sorted[slot - 1];
      sorted[slot] = recent[i];
    }
    this.value = sorted[held >> 1];
  }
}

/** What the final beats so far lead one to expect. Nothing in it fades with time: asystole leaves it as it was. */
export class BeatHistory {
  readonly templates = new Templates();
  /** The usual height of a beat in the band signal: the level that every threshold follows. */
  readonly level = new RecentMedian();
  /** The usual interval, in trace samples like the other intervals here. */
  readonly rr = new RecentMedian();
  lastIndex = -Infinity;
  lastSureIndex = -Infinity;
  lastHeight = 0;
  lastConfidence = 0;
  lastRr = 0;
  rrBeforeLast = 0;
  /** Running means. `maturity` rises from 0 towards 1 as beats come in. */
  maturity = 0;
  irregularity = 0;
  usualLikeness = 0;
  usualConfidence = 0;

  add(beat: Candidate, confidence: number): void {
    const rr = beat.index - this.lastIndex;
    if (rr <= MAX_RR) {
      this.rrBeforeLast = this.lastRr;
      this.lastRr = rr;
      if (Math.min(confidence, this.lastConfidence) >= MIN_CONFIDENCE) this.learnInterval(rr);
    }
    if (confidence >= MIN_CONFIDENCE) {
      this.lastSureIndex = beat.index;
      this.level.add(beat.height);
      this.templates.learn(beat.outline, beat.height);
    }
    this.maturity += WEIGHT * (1 - this.maturity);
    this.usualLikeness += WEIGHT * (beat.likeness - this.usualLikeness);
    this.usualConfidence += WEIGHT * (confidence - this.usualConfidence);
    this.lastIndex = beat.index;
    this.lastHeight = beat.height;
    this.lastConfidence = confidence;
  }

  private learnInterval(rr: number): void {
    this.rr.add(rr);
    const deviation = Math.min(0.4, Math.abs(rr / this.rr.value - 1));
    this.irregularity += IRREGULARITY_WEIGHT * (deviation - this.irregularity);
  }
}
