import { AdaptiveDetector } from '../../../src/dsp/detectors/adaptive/adaptive.ts';
import type { Candidate } from '../../../src/dsp/detectors/adaptive/candidates.ts';
import type { Judge, Look } from '../../../src/dsp/detectors/adaptive/judge.ts';
import { TRACE_HZ } from '../../../src/dsp/detectors/adaptive/trace.ts';
import { DEFAULT_DETECTOR } from '../../../src/dsp/detectors/settings.ts';
import { UNCALIBRATED } from '../../../src/dsp/signal.ts';
import { type Counts, countsOf, matchBeats } from '../../accuracy/scorer.ts';
import type { Example } from '../fit-network.ts';
import type { Dice } from './dice.ts';
import type { Lesson } from './lessons.ts';

/** A peak this close to a true beat belongs to it. The tallest and nearest one stands for the beat. */
const BEAT_REACH_S = 0.125;
const NEARNESS_S = 0.045;
/** Taking a beat by another of its peaks is only a small fault. */
const SIDE_PEAK_WEIGHT = 0.2;
/** The log-odds that the truth is given with, before there is a network. */
const KNOWN_ODDS = 3;

/** Judgements are learned from less often the surer they were. The glance must know when to be sure. */
const KEEPING: Record<Look, number> = { glance: 15, first: 6, second: 6 };

/** One judgement that the detector asked for. */
interface Question {
  timeS: number;
  height: number;
  odds: number;
  features: Float64Array | null;
  /** Under 1 for mistakes, which are all kept while right answers of the same odds are thinned out. */
  weight: number;
}

function nearestBeatS({ beatsS }: Lesson, timeS: number): number | undefined {
  let low = 0;
  for (let high = beatsS.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (beatsS[middle] < timeS - BEAT_REACH_S) low = middle + 1;
    else high = middle;
  }
  return beatsS[low] <= timeS + BEAT_REACH_S ? beatsS[low] : undefined;
}

/** For each true beat, the time of the peak that stands for it. */
function mainPeaks(lesson: Lesson, questions: readonly Question[]): Map<number, number> {
  const peaksS = new Map<number, number>();
  const merits = new Map<number, number>();
  for (const { timeS, height } of questions) {
    const beatS = nearestBeatS(lesson, timeS);
    if (beatS === undefined) continue;
    const merit = height * Math.exp(-0.5 * ((timeS - beatS) / NEARNESS_S) ** 2);
    if (merit <= (merits.get(beatS) ?? 0)) continue;
    merits.set(beatS, merit);
    peaksS.set(beatS, timeS);
  }
  return peaksS;
}

/** Gathers the judgements that the detector makes on lessons, each with its right answer. */
export class Examples {
  readonly byLook: Record<Look, Example[]> = { glance: [], first: [], second: [] };

  constructor(
    private readonly dice: Dice,
    private readonly wanted: readonly Look[],
  ) {}

  /** Runs the detector on a lesson. A look that `judge` lacks is answered from the truth. */
  gather(lesson: Lesson, judge: Partial<Judge>): Counts {
    const questions: Record<Look, Question[]> = { glance: [], first: [], second: [] };
    const isJudged = ({ timeS }: { timeS: number }): boolean =>
      !lesson.unjudged.some(({ startS, endS }) => timeS >= startS && timeS <= endS);
    const listener = (look: Look): Judge[Look] => ({
      logOdds: (features: number[], candidate: Candidate): number => {
        const timeS = candidate.index / TRACE_HZ;
        const known = (): number =>
          Math.abs((nearestBeatS(lesson, timeS) ?? Infinity) - timeS) < NEARNESS_S ? KNOWN_ODDS : -KNOWN_ODDS;
        const odds = judge[look]?.logOdds(features, candidate) ?? known();
        const keptShare = Math.min(1, Math.max(0.04, KEEPING[look] * Math.exp(-0.7 * Math.abs(odds))));
        const isWrong = odds > 0 !== (nearestBeatS(lesson, timeS) !== undefined);
        const isKept =
          this.wanted.includes(look) && isJudged({ timeS }) && (isWrong || this.dice.chance(keptShare));
        const { height } = candidate;
        questions[look].push({
          timeS,
          height,
          odds,
          features: isKept ? Float64Array.from(features) : null,
          weight: isWrong ? keptShare : 1,
        });
        return odds;
      },
    });
    const found: { timeS: number }[] = [];
    const detector = new AdaptiveDetector(
      { rateHz: lesson.rateHz, scale: UNCALIBRATED, onBeat: (timeS) => found.push({ timeS }) },
      DEFAULT_DETECTOR.adaptive,
      { glance: listener('glance'), first: listener('first'), second: listener('second') },
    );
    detector.push(lesson.samples);
    detector.flush();
    const peaksS = mainPeaks(lesson, questions.glance);
    for (const look of this.wanted) this.answer(look, lesson, questions[look], peaksS);
    const truth = lesson.beatsS.map((timeS) => ({ timeS }));
    return countsOf(matchBeats(truth.filter(isJudged), found.filter(isJudged)));
  }

  private answer(look: Look, lesson: Lesson, questions: Question[], peaksS: Map<number, number>): void {
    let takenS: number | undefined;
    for (const { timeS, odds, features, weight } of questions) {
      const beatS = nearestBeatS(lesson, timeS);
      const peakS = beatS === undefined ? undefined : peaksS.get(beatS);
      const isSidePeak = peakS !== undefined && peakS !== timeS;
      // The second look goes in time order, so a later peak is the last chance of a beat not yet taken.
      const isLastChance = look === 'second' && isSidePeak && timeS > peakS && takenS !== beatS;
      if (odds > 0) takenS = beatS;
      if (!features) continue;
      this.byLook[look].push({
        features,
        positive: peakS === timeS || isLastChance,
        weight: isSidePeak ? SIDE_PEAK_WEIGHT * weight : weight,
      });
    }
  }
}
