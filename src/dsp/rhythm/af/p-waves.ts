import { type Doubles, doubles } from '../../doubles.ts';
import { ATRIAL_POINTS } from '../labels/shape.ts';
import type { WindowBeat } from './window.ts';

export const P_WAVE_FEATURES = 10;
/** The first points of the atrial stretch may hold the T wave before, and the last the start of a wide QRS. */
const EARLY_POINTS = 6;
const LATE_POINTS = 4;

const all = doubles(ATRIAL_POINTS);
const unhurried = doubles(ATRIAL_POINTS);
const power = doubles(ATRIAL_POINTS);

/** The mean product of two different beats' stretches, over their mean power: 1 if all agree, 0 by chance. */
function agreement(count: number, from: number, to: number): number {
  let summed = 0;
  let own = 0;
  for (let i = from; i < to; i++) {
    summed += all[i] * all[i];
    own += power[i];
  }
  return (summed - own) / ((count - 1) * own) || 0;
}

/**
 * Fills `P_WAVE_FEATURES` features from `at` on. A P wave repeats before every conducted beat, while the waves
 * of AF keep no step with the QRS. Each stretch is scaled to unit length, so a burst of noise counts as one beat.
 */
export function describePWaves(
  beats: readonly WindowBeat[],
  medianLogRr: number,
  features: Doubles,
  at: number,
): void {
  all.fill(0);
  unhurried.fill(0);
  power.fill(0);
  let count = 0;
  let unhurriedCount = 0;
  let logSizes = 0;
  let logQrs = 0;
  let logQrsSquares = 0;
  let roughness = 0;
  let breadthS = 0;
  for (const beat of beats) {
    if (beat.ventricular || !(beat.atrialSize > 0 && beat.qrsSize > 0)) continue;
    const share = beat.logRr >= medianLogRr ? 1 : 0;
    const scale = 1 / beat.atrialSize;
    for (let i = 0; i < ATRIAL_POINTS; i++) {
      const value = scale * beat.atrial[i];
      all[i] += value;
      unhurried[i] += share * value;
      power[i] += value * value;
    }
    count++;
    unhurriedCount += share;
    const log = Math.log(beat.qrsSize / beats[0].qrsSize) || 0;
    logQrs += log;
    logQrsSquares += log * log;
    logSizes += Math.log(beat.atrialSize / beat.qrsSize);
    roughness += Math.min(1, beat.roughness);
    breadthS += beat.breadthS;
  }
  let unhurriedSum = 0;
  for (let i = 0; i < ATRIAL_POINTS; i++) unhurriedSum += unhurried[i] * unhurried[i];
  const whole = agreement(count, 0, ATRIAL_POINTS);
  const middle = agreement(count, EARLY_POINTS, ATRIAL_POINTS - LATE_POINTS);
  const logSize = Math.max(-5, logSizes / count) || 0;
  features[at] = whole;
  features[at + 1] = middle;
  features[at + 2] = agreement(count, 0, ATRIAL_POINTS - LATE_POINTS);
  features[at + 3] = unhurriedCount > 1 ? (unhurriedSum / unhurriedCount - 1) / (unhurriedCount - 1) : whole;
  features[at + 4] = logSize;
  features[at + 5] = logSize + 0.5 * Math.log(Math.max(0, middle) + 0.03);
  features[at + 6] = logSize + 0.5 * Math.log(1.02 - whole);
  features[at + 7] = Math.log(roughness / count + 0.03) || 0;
  features[at + 8] = Math.min(0.6, Math.sqrt(logQrsSquares / count - (logQrs / count) ** 2)) || 0;
  features[at + 9] = Math.min(6, (100 * breadthS) / count) || 0;
}
