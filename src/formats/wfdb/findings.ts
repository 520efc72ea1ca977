import type { BeatLabel } from '../../dsp/findings.ts';
import type { Grid } from '../grid.ts';
import { markFromText, markText } from '../mark-text.ts';
import type { ByteSource, Exportable, Recording } from '../recording.ts';
import { quoted } from '../wording.ts';
import { type Annotation, isAhaFormat, readAnnotations } from './annotations.ts';
import { rhythmText } from './rhythms.ts';

type Findings = Pick<Recording, 'beats' | 'marks' | 'warnings'>;

/** Two bytes a beat: a year of beats fits. */
const MAX_ANNOTATION_BYTES = 1 << 26;

/** PhysioNet's beat mnemonics, in the classes of AAMI EC57. */
const BEAT_SYMBOLS: [BeatLabel, string][] = [
  ['N', 'NLRBej'],
  ['S', 'SAaJn'],
  ['V', 'VEr'],
  ['Q', 'QF/f?'],
];
const NOTE = '"';
/** The noise mark whose subtype says that no signal can be read: ecgmap.h. */
const UNREADABLE = { symbol: '~', subtype: -1, aux: 'U' };
/** The bits of that subtype which PhysioNet's scorers test. */
const UNREADABLE_BITS = 0x30;

export function readFindings(file: ByteSource | undefined, frameRateHz: number): Findings {
  const findings: Findings = { beats: [], marks: [], warnings: [] };
  if (!file) return findings;
  const { beats, marks, warnings } = findings;
  const bytes = file.read(0, MAX_ANNOTATION_BYTES);
  if (isAhaFormat(bytes)) {
    warnings.push(`${quoted(file.name)} is in the AHA tape format, so its annotations were left out.`);
    return findings;
  }
  const annotations = readAnnotations(bytes, () =>
    warnings.push(`${quoted(file.name)} is cut off, so its last annotations may be missing.`),
  );
  let ticksPerS = frameRateHz;
  let unbroken = false;
  for (const annotation of annotations) {
    const { sample, symbol, aux } = annotation;
    const timeS = sample / ticksPerS;
    const label = BEAT_SYMBOLS.find(([, symbols]) => symbols.includes(symbol))?.[0];
    if (label) {
      // One beat may be marked once for each signal.
      if (timeS === beats.at(-1)?.timeS) continue;
      beats.push({ timeS, label, followsPrevious: unbroken });
      unbroken = true;
    } else if (describesFile(annotation)) {
      ticksPerS = Number(/^## time resolution: ([\d.]\S*)/.exec(aux)?.[1]) || ticksPerS;
    } else if (symbol === '[' || isUnreadable(annotation)) {
      unbroken = false;
    } else if (aux) {
      marks.push(markFromText(timeS, symbol === '+' ? rhythmText(aux) : aux));
    }
  }
  return findings;
}

/** Notes at sample 0 give the time resolution, and define codes as `42 X what it means`. */
function describesFile({ sample, symbol, subtype, aux }: Annotation): boolean {
  return sample === 0 && symbol === NOTE && subtype === 0 && /^(#|\s*[1-4]?\d\s+\S)/.test(aux);
}

/** Some of our own records have the text alone. */
function isUnreadable({ symbol, subtype, aux }: Annotation): boolean {
  return (
    symbol === UNREADABLE.symbol &&
    ((subtype & UNREADABLE_BITS) === UNREADABLE_BITS || aux === UNREADABLE.aux)
  );
}

export function annotateFindings({ beats, marks }: Exportable, grid: Grid): Annotation[] {
  const sampleOf = (timeS: number): number => Math.min(grid.length - 1, Math.round(timeS * grid.rateHz));
  return [
    ...beats.flatMap(({ timeS, label, followsPrevious }, index): Annotation[] => {
      const beat = { sample: sampleOf(timeS), symbol: label, subtype: 0, aux: '' };
      if (followsPrevious || index === 0) return [beat];
      return [{ sample: sampleOf((beats[index - 1].timeS + timeS) / 2), ...UNREADABLE }, beat];
    }),
    ...marks.map((mark) => ({
      // PhysioNet's readers hide a note at sample 0.
      sample: Math.max(1, sampleOf(mark.timeS)),
      symbol: NOTE,
      subtype: 0,
      aux: markText(mark),
    })),
  ].sort((a, b) => a.sample - b.sample);
}
