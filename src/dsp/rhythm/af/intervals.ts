import { type Doubles, doubles } from '../../doubles.ts';
import { MAX_BEATS, type WindowBeat } from './window.ts';

export const INTERVAL_FEATURES = 16;
/** Intervals within this share of each other count as the same. */
const SAME_SHARE = 0.03;
/** A change of interval by more than this share is a jump. */
const JUMP_SHARE = 0.04;
/**
 * Ventricular beats unsettle the sinus node, so a jump must be larger by this much times their share of the beats.
 * It is as high as it can be while it loses no strip of cinc2017 and under 1 % of the AF in DS1.
 */
const JUMP_PER_VENTRICULAR = 0.4;
/** A rhythm with fewer jumps than this share of its changes is not AF. Most windows end here. */
const MIN_JUMP_SHARE = 0.3;
const MIN_CHANGES = 4;
/** Patterns of early beats are sought up to this many beats long. */
const LONGEST_PATTERN = 4;

/** A short list that keeps itself in order. */
class Sorted {
  count = 0;
  readonly values = doubles(MAX_BEATS);

  /** Leaves out NaN. */
  add(value: number): void {
    if (Number.isNaN(value)) return;
    const { values } = this;
    let at = this.count++;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }

  quantile(share: number): number {
    if (this.count === 0) return 0;
    const position = share * (this.count - 1);
    const below = this.values[Math.floor(position)];
    return below + (position % 1) * (this.values[Math.ceil(position)] - below);
  }
}

const sorted = new Sorted();

/** Spreads out small differences, down to about the precision of an R peak's time. */
function logSize(share: number): number {
  return Math.log(share + 0.01);
}

function ventricularShare(beats: readonly WindowBeat[]): number {
  let count = 0;
  for (const beat of beats) if (beat.ventricular) count++;
  return count / beats.length;
}

/** Whether the intervals that no ventricular beat bounds rule AF out, allow it, or are too few to tell. */
export function screenIntervals(beats: readonly WindowBeat[]): 'regular' | 'irregular' | 'few' {
  const jumpShare = JUMP_SHARE + JUMP_PER_VENTRICULAR * ventricularShare(beats);
  let changes = 0;
  let jumps = 0;
  for (let i = 1; i < beats.length; i++) {
    const change = Math.abs(beats[i].conductedLogRr - beats[i - 1].conductedLogRr);
    if (change >= 0) changes++;
    if (change > jumpShare) jumps++;
  }
  if (changes < MIN_CHANGES) return 'few';
  return jumps < MIN_JUMP_SHARE * changes ? 'regular' : 'irregular';
}

/** How much each interval differs from the one `lag` before it. */
function sortChanges(beats: readonly WindowBeat[], lag: number): Sorted {
  sorted.count = 0;
  for (let i = lag; i < beats.length; i++) {
    sorted.add(Math.abs(beats[i].conductedLogRr - beats[i - lag].conductedLogRr));
  }
  return sorted;
}

/** Breathing makes neighbouring intervals alike, early beats make them opposite, and AF neither. */
function neighbourCorrelation(beats: readonly WindowBeat[], centre: number): number {
  let product = 0;
  let energy = 0;
  for (let i = 1; i < beats.length; i++) {
    const a = beats[i - 1].conductedLogRr - centre;
    const b = beats[i].conductedLogRr - centre;
    if (Number.isNaN(a + b)) continue;
    product += 2 * a * b;
    energy += a * a + b * b;
  }
  return product / energy || 0;
}

/** Early beats leave the intervals in a few tight groups, while AF scatters them evenly. */
function describeSpread(beats: readonly WindowBeat[], features: Doubles): void {
  sorted.count = 0;
  for (const beat of beats) sorted.add(beat.conductedLogRr);
  const { values, count } = sorted;
  let samePairs = 0;
  let largestGroup = 0;
  let widestGap = 0;
  let sum = values[0];
  for (let i = 1, from = 0; i < count; i++) {
    while (values[i] - values[from] > SAME_SHARE) from++;
    samePairs += i - from;
    largestGroup = Math.max(largestGroup, i - from);
    if (i > 1 && i < count - 1) widestGap = Math.max(widestGap, values[i] - values[i - 1]);
    sum += values[i];
  }
  const range = sorted.quantile(0.9) - sorted.quantile(0.1);
  features[0] = Math.max(-1.1, Math.min(0.3, sorted.quantile(0.5)));
  features[1] = logSize(sorted.quantile(0.75) - sorted.quantile(0.25));
  features[2] = logSize(range);
  features[3] = Math.log((2 * samePairs) / (count * (count - 1)) + 0.03);
  features[4] = largestGroup / (count - 1);
  features[5] = Math.min(1, widestGap / (range + 0.01));
  features[6] = (sum / count - sorted.quantile(0.5)) / (range + 0.01);
  features[7] = neighbourCorrelation(beats, sum / count);
}

/** Fills the first `INTERVAL_FEATURES` features. */
export function describeIntervals(beats: readonly WindowBeat[], features: Doubles): void {
  describeSpread(beats, features);
  const changes = sortChanges(beats, 1);
  features[8] = logSize(changes.quantile(0.25));
  features[9] = logSize(changes.quantile(0.5));
  features[10] = logSize(changes.quantile(0.8));
  features[11] = 1 / Math.sqrt(changes.count);
  features[12] = changes.count / beats.length;
  features[13] = logSize(sortChanges(beats, 2).quantile(0.4));
  let closest = features[13];
  for (let lag = 3; lag <= LONGEST_PATTERN; lag++) {
    if (sortChanges(beats, lag).count >= MIN_CHANGES)
      closest = Math.min(closest, logSize(sorted.quantile(0.4)));
  }
  features[14] = closest;
  features[15] = ventricularShare(beats);
}
