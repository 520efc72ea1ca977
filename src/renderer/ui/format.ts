import type { BeatLabel, Figure } from '../../dsp/findings.ts';

/** What stands in the place of a number that cannot be backed. */
export const NO_NUMBER = '--';

export function formatFigure({ value }: Figure, decimals = 0): string {
  return value === null ? NO_NUMBER : value.toFixed(decimals);
}

/** Where the sample rate is too low to tell S and V beats, finding none says nothing. */
export function formatBeatCount(label: BeatLabel, count: number | undefined, labelsOff: boolean): string {
  const untold = labelsOff && count === 0 && (label === 'S' || label === 'V');
  return count === undefined || untold ? NO_NUMBER : String(count);
}
