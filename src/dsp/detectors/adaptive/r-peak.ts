import { vertexOffset } from '../vertex.ts';
import type { Trace } from './trace.ts';

/** The R peak lies within this many samples (83 ms) of the candidate. */
export const R_REACH = 10;

/** A wave's height is taken over the mean of the signal this many samples either side. */
const FLANK = 7;

/** A beat is timed on its other side only if that is this much taller than its usual side. */
const SWITCH_RATIO = 1.8;

/**
 * Times beats on their tallest wave. It keeps to the side that earlier beats were timed on, because
 * hopping between an R and an S of like size would show as heart rate variability.
 */
export class RPeakLocator {
  /** Positive when beats have been timed on an upward wave. */
  private lean = 0;

  constructor(private readonly trace: Trace) {}

  /** The R peak's position in the trace, between samples. */
  locate(index: number): number {
    const { trace } = this;
    let top = index;
    let bottom = index;
    let highest = -Infinity;
    let lowest = Infinity;
    for (let at = index - R_REACH; at <= index + R_REACH; at++) {
      const height = trace.bulge(at, FLANK);
      if (height > highest) {
        highest = height;
        top = at;
      }
      if (height < lowest) {
        lowest = height;
        bottom = at;
      }
    }
    const favour = this.lean > 0 ? SWITCH_RATIO : this.lean < 0 ? 1 / SWITCH_RATIO : 1;
    const upward = highest * favour > -lowest;
    this.lean += 0.1 * ((upward ? 1 : -1) - this.lean);
    const peak = upward ? top : bottom;
    return (
      peak +
      vertexOffset(trace.bulge(peak - 1, FLANK), trace.bulge(peak, FLANK), trace.bulge(peak + 1, FLANK))
    );
  }
}
