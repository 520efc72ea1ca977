import { type Doubles, doubles } from '../../doubles.ts';
import type { Trace } from './trace.ts';

/** 0.2 s of the band signal around a peak. */
export const OUTLINE_SAMPLES = 24;

const TEMPLATE_COUNT = 4;
/** A beat less alike than this to every template starts a new one. */
const MIN_LIKENESS = 0.8;
/** How much of its weight a template keeps from one beat to the next. */
const RETENTION = 0.96;
/** Keeps a passing shape from drawing beats away from the usual one. */
const SHARE_BONUS = 0.1;
/** Shares add up to less than 1, so none but the commonest has over half. */
const UNBEATABLE_APPEAL = 1 + SHARE_BONUS / 2;

/** Fills `outline` with the band signal around a position between samples, scaled to unit length. */
export function readOutline(trace: Trace, position: number, outline: Doubles): void {
  const whole = Math.floor(position);
  const share = position - whole;
  const first = whole - OUTLINE_SAMPLES / 2;
  for (let i = 0; i < OUTLINE_SAMPLES; i++) {
    outline[i] = (1 - share) * trace.bandAt(first + i) + share * trace.bandAt(first + i + 1);
  }
  normalise(outline);
}

/** The correlation of two outlines. */
export function likeness(a: Doubles, b: Doubles): number {
  let even = 0;
  let odd = 0;
  for (let i = 0; i < OUTLINE_SAMPLES; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd;
}

/** The correlation of two outlines' slopes near the peak, which the slow swings of motion disturb less. */
export function edgeLikeness(a: Doubles, b: Doubles): number {
  let cross = 0;
  let powerA = 0;
  let powerB = 0;
  for (let i = 5; i < OUTLINE_SAMPLES - 5; i++) {
    const slopeA = a[i + 1] - a[i];
    const slopeB = b[i + 1] - b[i];
    cross += slopeA * slopeB;
    powerA += slopeA * slopeA;
    powerB += slopeB * slopeB;
  }
  return cross / (Math.sqrt(powerA * powerB) || 1);
}

function normalise(outline: Doubles): void {
  const factor = 1 / (Math.sqrt(likeness(outline, outline)) || 1);
  for (let i = 0; i < OUTLINE_SAMPLES; i++) outline[i] *= factor;
}

class Template {
  readonly outline = doubles(OUTLINE_SAMPLES);
  height = 0;
  /** About the share of recent beats that had this shape. */
  share = 0;

  appealTo(outline: Doubles): number {
    return this.share > 0 ? likeness(this.outline, outline) + SHARE_BONUS * this.share : -1;
  }
}

/** Running means of the few shapes that recent beats have had. */
export class Templates {
  private readonly all = Array.from({ length: TEMPLATE_COUNT }, () => new Template());
  commonest = this.all[0];

  closest(outline: Doubles): Template {
    let closest = this.commonest;
    let best = closest.appealTo(outline);
    if (best > UNBEATABLE_APPEAL) return closest;
    for (const template of this.all) {
      const score = template === this.commonest ? best : template.appealTo(outline);
      if (score > best) {
        best = score;
        closest = template;
      }
    }
    return closest;
  }

  learn(outline: Doubles, height: number): void {
    let target = this.closest(outline);
    if (likeness(target.outline, outline) < MIN_LIKENESS) {
      for (const template of this.all) if (template.share < target.share) target = template;
      target.share = 0;
    }
    for (const template of this.all) template.share *= RETENTION;
    target.share += 1 - RETENTION;
    const weight = Math.max(0.1, (1 - RETENTION) / target.share);
    for (let i = 0; i < OUTLINE_SAMPLES; i++) target.outline[i] += weight * (outline[i] - target.outline[i]);
    normalise(target.outline);
    target.height += weight * (height - target.height);
    for (const template of this.all) if (template.share > this.commonest.share) this.commonest = template;
  }
}
