import type { Beat, Episode } from '../findings.ts';
import { computeHrv } from '../hrv/hrv.ts';
import { DEFAULT_NN_THRESHOLD_MS } from '../hrv/types.ts';
import { durationS, lowestRateHz, type Signal } from '../signal.ts';
import { type Detect, startDetection } from './detection.ts';
import { Engine } from './engine.ts';
import { meanRateBpm } from './heart-rate.ts';
import { type Piece, piecesOf, secondOf } from './pieces.ts';
import { disabledFindings } from './support.ts';
import {
  type Analysis,
  DEFAULT_ENGINE,
  type EngineListener,
  type EngineSettings,
  type HeartRateSummary,
  type TrendPoint,
} from './types.ts';

interface Stepping {
  pieceSamples: number;
  detect: Detect;
}

/** A few milliseconds of work in each. */
const SHORT_STEPS: Stepping = { pieceSamples: 4096, detect: startDetection };

const AF_IN_HRV =
  'The HRV figures include possible atrial fibrillation, and so overstate normal variability.';

export interface AnalyzeOptions {
  settings?: EngineSettings;
  /** The x of NNx and pNNx. */
  nnThresholdMs?: number;
}

/** The mean over the beats' intervals, and the extremes of the rate as a monitor would have shown it. */
export function summarizeRate(beats: readonly Beat[], trend: readonly TrendPoint[]): HeartRateSummary {
  const meanBpm = meanRateBpm(beats);
  const shownBpm = trend.map(({ bpm }) => bpm).filter((bpm) => bpm !== null);
  return {
    meanBpm,
    minBpm: meanBpm && shownBpm.reduce((a, b) => Math.min(a, b), meanBpm),
    maxBpm: meanBpm && shownBpm.reduce((a, b) => Math.max(a, b), meanBpm),
  };
}

/** Notes the rate on show after each second. */
function play({ startS, rateHz, samples, firstSample }: Piece, engine: Engine, trend: TrendPoint[]): void {
  const second = secondOf(rateHz);
  for (let from = 0; from < samples.length; from += second) {
    const to = Math.min(samples.length, from + second);
    engine.push(samples.subarray(from, to));
    trend.push({ timeS: startS + (firstSample + to) / rateHz, bpm: engine.heartRateBpm.value });
  }
}

/** `analyzeSignal` for a caller with other work to do: after each piece it yields the share done, from 0 to 1. */
export function* analyzeInSteps(
  signal: Signal,
  options: AnalyzeOptions = {},
  stepping = SHORT_STEPS,
): Generator<number, Analysis> {
  const { settings = DEFAULT_ENGINE, nnThresholdMs = DEFAULT_NN_THRESHOLD_MS } = options;
  const beats: Beat[] = [];
  const episodes: Episode[] = [];
  const trend: TrendPoint[] = [];
  const listener: EngineListener = {
    onBeat: (beat) => beats.push(beat),
    onEpisodeEnd: (episode) => episodes.push(episode),
  };
  const engine = new Engine(settings, listener, stepping.detect);
  const endS = durationS(signal);
  for (const piece of piecesOf(signal, stepping.pieceSamples)) {
    if (piece.firstSample === 0) engine.startSegment(piece.startS, piece.rateHz, signal.scale);
    play(piece, engine, trend);
    if (piece.endsSegment) engine.endSegment();
    yield (trend.at(-1)?.timeS ?? 0) / endS;
  }
  const rateHz = lowestRateHz(signal);
  return {
    beats,
    episodes: episodes.sort((a, b) => a.startS - b.startS),
    heartRate: summarizeRate(beats, trend),
    trend,
    hrv: computeHrv(beats, { rateHz, nnThresholdMs }),
    warnings: [
      ...disabledFindings(rateHz).map(({ reason }) => reason),
      ...(episodes.some(({ kind }) => kind === 'af') ? [AF_IN_HRV] : []),
    ],
  };
}

/** Plays a whole signal through the engine, and sums up what a monitor would have shown. */
export function analyzeSignal(signal: Signal, options: AnalyzeOptions = {}): Analysis {
  return finish(analyzeInSteps(signal, options));
}

/** Takes the steps that are left. */
export function finish(steps: Generator<number, Analysis>): Analysis {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
