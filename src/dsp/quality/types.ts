/**
 * - `starting`: too little signal to judge.
 * - `good`, `fair`: beats can be trusted; `fair` has visible noise.
 * - `quiet`: attached and undisturbed, yet with no QRS in it.
 * - `noise`: beats cannot be told from the disturbance.
 * - `lead-off`: railed, invalid, or nothing but hum.
 */
export const QUALITY_LEVELS = ['starting', 'good', 'fair', 'quiet', 'noise', 'lead-off'] as const;
export type QualityLevel = (typeof QUALITY_LEVELS)[number];

export interface Quality {
  level: QualityLevel;
  /** From 0 (useless) to 1 (clean). */
  score: number;
}
