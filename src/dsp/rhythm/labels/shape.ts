import { type Doubles, doubles } from '../../doubles.ts';

export const ATRIAL_POINTS = 19;

/** The three stretches of a beat that are compared, each free of the signal's offset. */
export class Waves {
  /** Slopes where the P wave would be. */
  readonly atrial = doubles(ATRIAL_POINTS);
  readonly qrs = doubles(22);
  /** The ST segment and the start of the T wave. */
  readonly recovery = doubles(9);

  /** Moves these waves the given share of the way to the others. */
  approach(other: Waves, share: number): void {
    approach(this.atrial, other.atrial, share);
    approach(this.qrs, other.qrs, share);
    approach(this.recovery, other.recovery, share);
  }
}

/** What was measured of one beat. The object is reused: copy what must outlive a callback. */
export class BeatShape extends Waves {
  /** The sum of the squares of `qrs`. */
  energy = 0;
  /** How long the steep part of the QRS lasts. */
  widthS = 0;
  /** The QRS's size over its slope: large for a slurred complex, whatever its height. */
  slownessS = 0;
  /** The QRS's slope over its curvature: large when it has no sharp corner. */
  bluntnessS = 0;
  /** The slope outside the QRS, as a share of the slope within it. */
  unrest = 0;
  /** The same for curvature, which P and T waves hardly have. */
  roughness = 0;
}

export function approach(wave: Doubles, target: Doubles, share: number): void {
  for (let i = 0; i < wave.length; i++) wave[i] += share * (target[i] - wave[i]);
}

export function dot(a: Doubles, b: Doubles): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** From -1 to 1. It is 1 only if the waves agree in form and in size, and 0 if either is flat. */
export function likeness(a: Doubles, b: Doubles): number {
  let product = 0;
  let energy = 0;
  for (let i = 0; i < a.length; i++) {
    product += a[i] * b[i];
    energy += a[i] * a[i] + b[i] * b[i];
  }
  return energy > 0 ? (2 * product) / energy : 0;
}
