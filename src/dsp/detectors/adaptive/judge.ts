import type { Doubles } from '../../doubles.ts';
import { Network, type NetworkWeights } from '../../network.ts';
import type { Candidate } from './candidates.ts';

/** Each look costs more than the one before, and is taken only at what that one left in doubt. */
export type Look = 'glance' | 'first' | 'second';

/** Turns each look's features into the log-odds that the candidate is a beat. */
export type Judge = Record<Look, { logOdds(features: Doubles, candidate: Candidate): number }>;

export function networkJudge({ glance, first, second }: Record<Look, NetworkWeights>): Judge {
  return { glance: new Network(glance), first: new Network(first), second: new Network(second) };
}
