import type { TrendPoint } from '../../dsp/engine/types.ts';
import { EPISODE_TITLES } from '../../dsp/findings.ts';
import { sliceSignal } from '../../dsp/signal.ts';
import type { Mark } from '../recording.ts';
import { lasting } from '../time-wording.ts';
import { RHYTHM_NOTE } from '../wfdb/rhythms.ts';
import { byKind, lengthS, TECHNICAL_KINDS } from './episodes.ts';
import { holds, overlaps, type ReportInput, type Span, spanOf } from './input.ts';

/** What fits across the page at 25 mm/s beside the calibration pulse. */
const STRIP_S = 7;
/** Up to this length every sample is printed. */
const PRINT_WHOLE_S = 18 * STRIP_S;
export const STRIPS_PER_FINDING = 3;
export const MAX_NOTE_STRIPS = 24;
/** How much of the rhythm before an episode its strip shows. */
const LEAD_IN_S = 2;
/** The search for a plain stretch gives up after this many. */
const TYPICAL_TRIES = 200;

export interface Strip extends Span {
  /** From 1, in time order. */
  number: number;
  /** Why it was chosen. */
  titles: string[];
}

type Unnumbered = Omit<Strip, 'number'>;

interface Wish {
  title: string;
  startS: number;
}

export function isPrintedWhole(input: ReportInput): boolean {
  return lengthS(spanOf(input)) <= PRINT_WHOLE_S;
}

/** Reasons that ask for nearly the same seconds share a strip. */
export function chooseStrips(input: ReportInput): Strip[] {
  const whole = spanOf(input);
  const stripAt = (startS: number, titles: string[]): Unnumbered => ({
    startS,
    endS: startS + STRIP_S,
    titles,
  });
  const strips: Unnumbered[] = [];
  if (isPrintedWhole(input)) {
    for (let startS = whole.startS; startS < whole.endS; startS += STRIP_S) strips.push(stripAt(startS, []));
  } else {
    for (const wish of [...eventWishes(input), ...rateWishes(input)]) {
      const startS = Math.max(whole.startS, Math.min(Math.round(wish.startS), whole.endS - STRIP_S));
      const near = strips.find((strip) => Math.abs(strip.startS - startS) < LEAD_IN_S);
      if (near) near.titles.push(wish.title);
      else strips.push(stripAt(startS, [wish.title]));
    }
  }
  return strips
    .filter(({ startS, endS }) => sliceSignal(input, startS, endS).segments.length > 0)
    .sort((a, b) => a.startS - b.startS)
    .map((strip, index) => ({ ...strip, number: index + 1 }));
}

/** A record's own labels go back and forth between a few rhythms, and one strip of each is enough. */
function notesWorthStrips(marks: readonly Mark[]): Mark[] {
  const seen = new Set<string>();
  return marks.filter(({ kind, text }) => {
    if (kind !== 'note' || seen.has(text)) return false;
    if (text.startsWith(RHYTHM_NOTE)) seen.add(text);
    return true;
  });
}

function eventWishes({ analysis: { episodes, beats }, marks }: ReportInput): Wish[] {
  const around = (title: string, timeS: number): Wish => ({ title, startS: timeS - STRIP_S / 2 });
  const findings = byKind(episodes).flatMap(([kind, found]) => {
    const count = TECHNICAL_KINDS.includes(kind) ? Number(kind === 'noise') : STRIPS_PER_FINDING;
    return found.slice(0, count).map((episode) => ({
      title: `${EPISODE_TITLES[kind]}, ${lasting(lengthS(episode))}`,
      startS: episode.startS - LEAD_IN_S,
    }));
  });
  const notes = notesWorthStrips(marks).slice(0, MAX_NOTE_STRIPS);
  const firstOf = (label: string, title: string): Wish[] => {
    const beat = beats.find((each) => each.label === label);
    return beat ? [around(title, beat.timeS)] : [];
  };
  return [
    ...findings,
    ...notes.map(({ timeS, text }) => around(text ? `"${text}"` : 'Note', timeS)),
    ...firstOf('V', 'First possibly ventricular beat'),
    ...firstOf('S', 'First possibly early, narrow beat'),
  ];
}

/** A rate is the mean of the beats before it, so its strip ends where the rate was shown. */
function rateWishes(input: ReportInput): Wish[] {
  const { trend, heartRate, episodes, beats } = input.analysis;
  const rated = trend.filter(({ bpm }) => bpm !== null);
  if (rated.length === 0) return [{ title: 'Start of the recording', startS: 0 }];
  const before = ({ timeS }: TrendPoint): Span => ({ startS: timeS - STRIP_S, endS: timeS });
  const nearest = (bpm: number | null, among = rated): Span[] => {
    const distance = (point: TrendPoint): number => Math.abs((point.bpm ?? 0) - (bpm ?? 0));
    return [...among]
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, TYPICAL_TRIES)
      .map(before);
  };
  const isPlain = (span: Span): boolean =>
    span.startS >= spanOf(input).startS &&
    !episodes.some((episode) => overlaps(episode, span)) &&
    !beats.some(({ timeS, label }) => label !== 'N' && holds(span, timeS));
  // Thinned out, so that the tries are not all spent on one stretch.
  const usual = nearest(
    heartRate.meanBpm,
    rated.filter((_, index) => index % STRIP_S === 0),
  );
  return [
    { title: 'Near the mean heart rate', startS: (usual.find(isPlain) ?? usual[0]).startS },
    { title: 'Lowest heart rate', startS: nearest(heartRate.minBpm)[0].startS },
    { title: 'Highest heart rate', startS: nearest(heartRate.maxBpm)[0].startS },
  ];
}
