import type { LabelledRecord } from './data.ts';

/** ANSI/AAMI EC57: beats pair within 150 ms, and the first five minutes are for learning. */
const MATCH_WINDOW_S = 0.15;
export const LEARNING_S = 300;

interface Timed {
  timeS: number;
}

/** How reference and detected beats pair up. */
export interface Matching<Reference, Detected> {
  pairs: [Reference, Detected][];
  missed: Reference[];
  invented: Detected[];
}

export interface Counts {
  matched: number;
  missed: number;
  invented: number;
}

/** Pairs two lists in time order one-to-one. No other pairing within the window has more pairs. */
export function matchBeats<Reference extends Timed, Detected extends Timed>(
  reference: readonly Reference[],
  detected: readonly Detected[],
): Matching<Reference, Detected> {
  const matching: Matching<Reference, Detected> = { pairs: [], missed: [], invented: [] };
  let next = 0;
  for (const beat of reference) {
    while (detected[next]?.timeS < beat.timeS - MATCH_WINDOW_S) matching.invented.push(detected[next++]);
    if (detected[next]?.timeS <= beat.timeS + MATCH_WINDOW_S) matching.pairs.push([beat, detected[next++]]);
    else matching.missed.push(beat);
  }
  matching.invented = matching.invented.concat(detected.slice(next));
  return matching;
}

/** Pairs a record's beats with detected ones, without the learning time and ventricular fibrillation. */
export function matchRecord<Detected extends Timed>(
  { beats, fibrillation }: Pick<LabelledRecord, 'beats' | 'fibrillation'>,
  detected: readonly Detected[],
  fromS = LEARNING_S,
): Matching<LabelledRecord['beats'][number], Detected> {
  const isScored = ({ timeS }: Timed): boolean =>
    timeS >= fromS && !fibrillation.some(({ startS, endS }) => timeS >= startS && timeS <= endS);
  return matchBeats(beats.filter(isScored), detected.filter(isScored));
}

export function countsOf({ pairs, missed, invented }: Matching<Timed, Timed>): Counts {
  return { matched: pairs.length, missed: missed.length, invented: invented.length };
}

export function sumCounts(all: readonly Counts[]): Counts {
  const sum = (key: keyof Counts): number => all.reduce((total, counts) => total + counts[key], 0);
  return { matched: sum('matched'), missed: sum('missed'), invented: sum('invented') };
}

/** Sensitivity, positive predictivity and their harmonic mean, in percent. */
export function scoresOf({ matched, missed, invented }: Counts): { se: number; pp: number; f1: number } {
  return {
    se: (100 * matched) / (matched + missed),
    pp: (100 * matched) / (matched + invented),
    f1: (200 * matched) / (2 * matched + missed + invented),
  };
}
