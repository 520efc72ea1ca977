import { doubles } from '../../doubles.ts';
import { OUTLINE_SAMPLES } from './templates.ts';
import type { Trace } from './trace.ts';

/** A candidate is the band signal's largest excursion within this many samples (58 ms) either way. */
const PEAK_REACH = 7;

/** More than the 15 a second that PEAK_REACH allows, over the 8.5 s of the trace. */
const CAPACITY = 128;

/** A peak that may be a QRS. */
export class Candidate {
  index = 0;
  /** The band signal's size at the peak. */
  height = 0;
  readonly outline = doubles(OUTLINE_SAMPLES);
  /** The correlation with the closest template, and that template's share of recent beats. */
  likeness = 0;
  templateShare = 0;
  /** The log-odds of being a beat, at first look. */
  odds = 0;
}

export function isPeak(trace: Trace, index: number): boolean {
  const size = Math.abs(trace.bandAt(index));
  for (let step = 1; step <= PEAK_REACH; step++) {
    if (Math.abs(trace.bandAt(index + step)) > size) return false;
    if (Math.abs(trace.bandAt(index - step)) >= size) return false;
  }
  return true;
}

/** The latest candidates, numbered from the start. Their objects are used again and again. */
export class CandidateRing {
  count = 0;
  private readonly slots = Array.from({ length: CAPACITY }, () => new Candidate());

  /** The number of the oldest one still held. */
  get oldest(): number {
    return Math.max(0, this.count - CAPACITY + 1);
  }

  /** `at(count)` is the spare one: fill it in, then `keep` it or not. */
  at(number: number): Candidate {
    return this.slots[number & (CAPACITY - 1)];
  }

  keep(): void {
    this.count++;
  }
}
