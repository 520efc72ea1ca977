import type { Doubles } from '../../doubles.ts';
import { Families } from './families.ts';
import type { Family } from './family.ts';
import { BeatFeatures } from './features.ts';
import type { BeatShape } from './shape.ts';
import { Timing } from './timing.ts';

/** A beat this like the normal ones, and no earlier than this, needs no network. Most beats are. */
const PLAIN_LIKENESS = 0.96;
const ON_TIME_SHARE = 0.92;
/** Intervals between beats this like the normal ones are the person's own rhythm. */
const NORMAL_LIKENESS = 0.85;

/** 100 and 130 beats a minute. */
const FAST_RR_S = 0.6;
const VERY_FAST_RR_S = 0.46;
/** In DS1, narrow beats have a breadth of 26 to 46 ms, and bundle branch block about 53 ms. */
const BROAD_S = 0.053;
const BROADER_SHARE = 1.2;
/** A racing beat's intervals are both shorter than this share of the normal one. */
const RACING_SHARE = 0.88;

/** Describes each beat against the person's own normal beats and intervals, which it learns as it goes. */
export class BeatDescriber {
  /** Whether the newest beat came on time, and not as one of a fast and broad run. */
  inStep = true;
  /** How many beats in a row, up to this one, have been fast, broad and not the person's own. */
  private racingRun = 0;
  private readonly timing = new Timing();
  private readonly families = new Families();
  private readonly features = new BeatFeatures();
  private previousWasNormal = false;

  /** The features of the next beat, in a reused array, or null if it is plainly normal. */
  describe(shape: BeatShape, beforeS: number, afterS: number): Doubles | null {
    const { timing, families, features } = this;
    timing.next(beforeS, afterS);
    const family = families.find(shape);
    const { run } = families;
    const isNew = family.members === 0;
    if (isNew) family.admit(shape, timing, run);
    const racing = this.isRacing(family);
    this.racingRun = racing ? this.racingRun + 1 : 0;
    this.inStep = !racing && timing.beforeS > ON_TIME_SHARE * timing.normalS;

    const normal = family.settled && this.inStep ? family : (families.normal ?? family);
    const likeness = normal.likenessOf(shape);
    const plain = family === normal && this.inStep && likeness > PLAIN_LIKENESS;
    if (!plain) features.fill({ shape, timing, family, normal, likeness, run, racingRun: this.racingRun });
    features.remember(likeness, family);

    if (!isNew) family.admit(shape, timing, run);
    const isNormal = likeness > NORMAL_LIKENESS;
    if (!racing) {
      families.count(family, timing);
      timing.learn(isNormal && this.previousWasNormal);
    }
    this.previousWasNormal = isNormal && !racing;
    return plain ? null : features.values;
  }

  /** Such beats never become the normal ones, however long they last. */
  private isRacing(family: Family): boolean {
    const { beforeS, afterS, normalS } = this.timing;
    const { normal } = this.families;
    const longerS = Math.max(beforeS, afterS);
    if (longerS > FAST_RR_S) return false;
    const broad = family.breadthS > BROAD_S;
    if (!normal || family === normal) return broad && longerS < VERY_FAST_RR_S && !family.seenCalm;
    if (family.settled && family.seenCalm) return false;
    const broader = family.breadthS > BROADER_SHARE * normal.breadthS;
    if (longerS < VERY_FAST_RR_S && broad && !normal.seenCalm) return true;
    return (broad || broader) && longerS < RACING_SHARE * normalS;
  }
}
