import type { Beat, BeatLabel } from '../../src/dsp/findings.ts';
import type { LabelledRecord } from './data.ts';
import { type Counts, matchRecord, scoresOf, sumCounts } from './scorer.ts';
import { fixed, printTable } from './table.ts';

/** The classes of AAMI EC57, but for escape beats, which are not early. Other symbols are normal beats. */
const CLASSES: [BeatLabel, string][] = [
  ['S', 'SAaJ'],
  ['V', 'VEr'],
  ['Q', 'QFf?'],
];

/** A reference beat's class. Q takes in fusion beats, and counts neither way. */
export function classOf(symbol: string): BeatLabel {
  return CLASSES.find(([, symbols]) => symbols.includes(symbol))?.[0] ?? 'N';
}

/** Scores one label end to end: a beat that was not found is missed, and one that was made up is false. */
function labelCounts(
  record: Pick<LabelledRecord, 'beats' | 'fibrillation'>,
  beats: readonly Beat[],
  label: BeatLabel,
  fromS?: number,
): Counts {
  const { pairs, missed, invented } = matchRecord(record, beats, fromS);
  const counts = {
    matched: 0,
    missed: missed.filter(({ symbol }) => classOf(symbol) === label).length,
    invented: invented.filter((beat) => beat.label === label).length,
  };
  for (const [{ symbol }, beat] of pairs) {
    const truth = classOf(symbol);
    if (truth === label) counts[beat.label === label ? 'matched' : 'missed']++;
    else if (truth !== 'Q' && beat.label === label) counts.invented++;
  }
  return counts;
}

/** A recording's reference beats, and the labelled beats that were found in it. */
export interface LabelResult {
  truth: Pick<LabelledRecord, 'beats' | 'fibrillation'>;
  beats: readonly Beat[];
}

/** Prints one row of gross figures for each named set of recordings. */
export function printLabelScores(title: string, sets: [string, LabelResult[]][], fromS?: number): void {
  const rows = sets.map(([name, results]) => {
    const [v, s] = (['V', 'S'] as const).map((label) =>
      sumCounts(results.map(({ truth, beats }) => labelCounts(truth, beats, label, fromS))),
    );
    const all = results.flatMap(({ beats }) => beats);
    const uncertain = (100 * all.filter(({ label }) => label === 'Q').length) / all.length;
    const percents = [scoresOf(v).se, scoresOf(v).pp, scoresOf(s).se, scoresOf(s).pp, uncertain];
    return [name, v.matched, v.missed, v.invented, ...percents.map((percent) => fixed(percent, 1))];
  });
  printTable(title, [['', 'V found', 'Missed', 'False', 'V Se', 'V +P', 'S Se', 'S +P', 'Q %'], ...rows]);
}
