import { backedCount } from '../../dsp/engine/support.ts';
import type { BeatLabel, Figure } from '../../dsp/findings.ts';

/** What stands in the place of a number that cannot be backed. */
export const NO_NUMBER = '--';

export function formatFigure({ value }: Figure, decimals = 0): string {
  return value === null ? NO_NUMBER : value.toFixed(decimals);
}

export function formatBeatCount(label: BeatLabel, count: number | undefined, labelsOff: boolean): string {
  return count === undefined ? NO_NUMBER : String(backedCount(label, count, labelsOff) ?? NO_NUMBER);
}
