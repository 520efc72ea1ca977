import { type Doubles, doubles } from '../../doubles.ts';
import type { Family } from './family.ts';
import { type BeatShape, dot, likeness as likenessOf } from './shape.ts';
import type { Timing } from './timing.ts';

const FEATURE_COUNT = 40;
const LARGEST_LOG_RATIO = 2.5;
/** `strangeness` follows about this many beats. */
const STRANGENESS_BEATS = 8;

export interface BeatInContext {
  shape: BeatShape;
  timing: Timing;
  family: Family;
  /** The family that the beat is compared with, and how like it the beat's QRS is. */
  normal: Family;
  likeness: number;
  /** How many beats in a row have been of this family, and how many fast and broad. */
  run: number;
  racingRun: number;
}

function logRatio(a: number, b: number): number {
  return a > 0 && b > 0 ? Math.max(-LARGEST_LOG_RATIO, Math.min(LARGEST_LOG_RATIO, Math.log(a / b))) : 0;
}

/** Spreads out likenesses near 1, where a small step means much. */
function unlikeness(likeness: number): number {
  return Math.log(1.01 - likeness);
}

/** The correlation of two waves' slopes, which baseline wander hardly moves. */
function slopeCorrelation(a: Doubles, b: Doubles): number {
  let product = 0;
  let energyA = 0;
  let energyB = 0;
  for (let i = 1; i < a.length; i++) {
    const slopeA = a[i] - a[i - 1];
    const slopeB = b[i] - b[i - 1];
    product += slopeA * slopeB;
    energyA += slopeA * slopeA;
    energyB += slopeB * slopeB;
  }
  return product / (Math.sqrt(energyA) * Math.sqrt(energyB)) || 0;
}

function squaredDistance(a: Doubles, b: Doubles): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum;
}

/** What the label networks see of a beat. None of it changes with the signal's scale, offset or polarity. */
export class BeatFeatures {
  readonly values = doubles(FEATURE_COUNT);
  private previousLikeness = 1;
  /** The share of recent beats that looked like none before them: high in noise. */
  private strangeness = 0;

  fill(beat: BeatInContext): void {
    this.fillTiming(beat);
    this.fillComparison(beat);
    this.fillShape(beat);
    this.fillFamily(beat);
  }

  /** Notes a beat for the sake of those after it. */
  remember(likeness: number, family: Family): void {
    this.previousLikeness = likeness;
    this.strangeness += (Number(family.members < 2) - this.strangeness) / STRANGENESS_BEATS;
  }

  private fillTiming({ timing }: BeatInContext): void {
    const { values } = this;
    values[0] = logRatio(timing.beforeS, timing.normalS);
    values[1] = logRatio(timing.afterS, timing.normalS);
    values[2] = logRatio(timing.earlierS, timing.normalS);
    values[3] = logRatio(timing.beforeS, timing.meanS);
    values[4] = Math.min(1, timing.beforeS);
    values[5] = Math.log(timing.irregularity + 0.01);
    values[6] = Math.max(-8, Math.min(2, values[0] / (timing.irregularity + 0.02)));
  }

  private fillComparison({ shape, normal, likeness }: BeatInContext): void {
    const { values } = this;
    const scale = Math.sqrt(shape.energy) * Math.sqrt(normal.energy);
    values[7] = unlikeness(dot(shape.qrs, normal.qrs) / scale || 0);
    values[8] = unlikeness(likeness);
    values[9] = unlikeness(slopeCorrelation(shape.qrs, normal.qrs));
    values[10] = logRatio(shape.energy, normal.energy);
    values[11] = logRatio(shape.widthS, normal.widthS);
    values[12] = logRatio(shape.slownessS, normal.slownessS);
    values[13] = logRatio(shape.bluntnessS, normal.bluntnessS);
    values[14] = logRatio(squaredDistance(shape.recovery, normal.recovery) + 0.01 * scale, 0.1 * scale);
    values[15] = likenessOf(shape.atrial, normal.atrial);
    values[16] = normal.atrialLikeness;
    values[17] = Math.max(0, normal.atrialLikeness) * (normal.atrialLikeness - values[15]);
    values[18] = Math.log(normal.scatter + 0.005);
    values[19] = Math.min(1.5, normal.unrest);
    values[20] = 1 / Math.sqrt(normal.members);
    // A moving electrode stirs the line before the beat too.
    values[21] = logRatio(
      dot(shape.atrial, shape.atrial),
      dot(normal.atrial, normal.atrial) + 0.02 * normal.energy,
    );
  }

  private fillShape({ shape, racingRun }: BeatInContext): void {
    const { values } = this;
    values[22] = 10 * shape.widthS;
    values[23] = Math.min(4, 100 * shape.slownessS);
    values[24] = Math.min(1.5, shape.unrest);
    values[25] = Math.min(1.5, shape.roughness);
    values[26] = Math.min(6, racingRun);
    values[27] = unlikeness(this.previousLikeness);
    values[28] = this.strangeness;
  }

  private fillFamily({ family, normal, run, timing }: BeatInContext): void {
    const { values } = this;
    const isOther = Number(family !== normal);
    values[29] = isOther;
    values[30] = 1 / family.members;
    values[31] = family.before;
    values[32] = family.after;
    values[33] = family.entry;
    values[34] = family.atrialLikeness;
    values[35] = Math.sqrt(family.share);
    values[36] = isOther * Math.log(Math.min(run, 12));
    values[37] = logRatio(family.breadthS, normal.breadthS);
    values[38] = isOther * (likenessOf(family.atrial, normal.atrial) - 1);
    values[39] = Math.min(8, timing.earlyRun);
  }
}
