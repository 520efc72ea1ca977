import { type Doubles, doubles } from '../../doubles.ts';
import type { Beat } from '../../findings.ts';
import { Network } from '../../network.ts';
import { MIN_LABEL_RATE_HZ } from '../labels/labeller.ts';
import type { BeatShape } from '../labels/shape.ts';
import { AfEvidence } from './evidence.ts';
import { describeIntervals, INTERVAL_FEATURES, screenIntervals } from './intervals.ts';
import { describePWaves, P_WAVE_FEATURES } from './p-waves.ts';
import weights from './weights.json' with { type: 'json' };
import { BeatWindow } from './window.ts';

/** Ventricular beats have to be told apart first. */
export const MIN_AF_RATE_HZ = MIN_LABEL_RATE_HZ;
const STEP_S = 2;
const SHORTEST_WINDOW_S = 7;
/** The log-odds that stand for a regular rhythm, and for one with too few conducted beats to judge. */
const SCREENED_ODDS = { regular: -6, few: -1 };
/** With no beat for this long, an episode is over. */
const LONGEST_SILENCE_S = 10;

/** Gives the log-odds of AF in the window of beats between two times. */
export type AfJudge = (features: Doubles, fromS: number, toS: number) => number;

const network = new Network(weights);

/** Finds possible atrial fibrillation in the labelled beats of one segment. */
export class AfDetector {
  private readonly window = new BeatWindow();
  private readonly evidence = new AfEvidence();
  private readonly features = doubles(INTERVAL_FEATURES + P_WAVE_FEATURES);
  private lastBeatS = 0;
  private judgedS = 0;

  constructor(
    private readonly rateHz: number,
    private readonly judge: AfJudge = (features) => network.logOdds(features),
  ) {}

  /** The AF under way, from its onset to the last sign of it; null if there is none. */
  get span(): { startS: number; endS: number } | null {
    return this.evidence.span;
  }

  addBeat(beat: Beat, shape: BeatShape): void {
    if (this.rateHz < MIN_AF_RATE_HZ) return;
    const { window } = this;
    window.add(beat, shape);
    this.lastBeatS = beat.timeS;
    const fromS = window.beats[0].timeS;
    if (beat.timeS - fromS < SHORTEST_WINDOW_S || beat.timeS - this.judgedS < STEP_S) return;
    const weightS = Math.min(2 * STEP_S, beat.timeS - this.judgedS);
    this.judgedS = beat.timeS;
    this.evidence.add(this.logOdds(fromS, beat.timeS), weightS, fromS, beat.timeS);
  }

  advance(nowS: number): void {
    if (nowS - this.lastBeatS > LONGEST_SILENCE_S) this.evidence.clear();
  }

  private logOdds(fromS: number, toS: number): number {
    const { features } = this;
    const { beats } = this.window;
    const screened = screenIntervals(beats);
    if (screened !== 'irregular') return SCREENED_ODDS[screened];
    describeIntervals(beats, features);
    describePWaves(beats, features[0], features, INTERVAL_FEATURES);
    return this.judge(features, fromS, toS);
  }
}
