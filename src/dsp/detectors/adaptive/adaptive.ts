import type { Doubles } from '../../doubles.ts';
import { QualityMeter } from '../../quality/quality-meter.ts';
import type { Quality } from '../../quality/types.ts';
import type { BeatDetector, DetectorContext } from '../detector.ts';
import type { AdaptiveSettings } from '../settings.ts';
import { isPeak } from './candidates.ts';
import { probability } from './features.ts';
import { FIRST_LOOK_AHEAD, FirstLook } from './first-look.ts';
import { type Judge, networkJudge } from './judge.ts';
import { R_REACH, RPeakLocator } from './r-peak.ts';
import { Resampler } from './resampler.ts';
import { Scene } from './scene.ts';
import { REFRACTORY, SECOND_LOOK_AHEAD, SecondLook } from './second-look.ts';
import { endsSilence, SILENCE } from './silence.ts';
import { StepGauge } from './step-gauge.ts';
import { BLOCK_SAMPLES, blockOf, TRACE_HZ } from './trace.ts';
import WEIGHTS from './weights.json';

/** Peaks under this share of both the beat level and the tallest recent peak are passed over. */
const MIN_HEIGHT_SHARE = 0.07;
/** What is left of the tallest recent peak after a block: it halves in 1.35 s. */
const PEAK_RETENTION = 0.95;
/** Peaks under these shares of the hum and of the offset are what filtering and rounding leave of them. */
const MIN_HUM_SHARE = 0.1;
const MIN_OFFSET_SHARE = 1e-11;
/** A flicker of the converter's last bit reaches two of its steps in the band signal. */
const MIN_STEPS = 2.1;
/** Log-odds beyond these need no further look. A sure glance counts as much as a first look usually gives. */
const HOPELESS_ODDS = -5.5;
const SURE_GLANCE_ODDS = 5;
const SURE_FIRST_ODDS = 6;
const USUAL_FIRST_ODDS = 7;
/** How far the ends of the sensitivity setting move the log-odds that a beat needs. */
const SENSITIVITY_ODDS = 2;
/** A QRS this close (42 ms) to an end of the signal is cut off, and cannot be timed. */
const EDGE = 5;

const TRAINED_JUDGE = networkJudge(WEIGHTS);

/**
 * The default detector. Peaks of the QRS band that clear a threshold following the recent beats are
 * candidates. A first look at each gives the provisional beats, and a second, 1.6 s later, the final ones.
 */
export class AdaptiveDetector implements BeatDetector {
  private readonly scene: Scene;
  private readonly gauge: StepGauge;
  private readonly resampler: Resampler;
  private readonly firstLook: FirstLook;
  private readonly secondLook: SecondLook;
  private readonly locator: RPeakLocator;
  private readonly meter: QualityMeter;
  private readonly neededOdds: number;
  private recentPeak = 0;
  /** The next trace index to search, and the number of the next candidate to settle. */
  private searched = 0;
  private settled = 0;

  constructor(
    private readonly context: DetectorContext,
    settings: AdaptiveSettings,
    private readonly judge: Judge = TRAINED_JUDGE,
  ) {
    this.scene = new Scene(context.rateHz, context.scale);
    this.gauge = new StepGauge(context.scale);
    this.resampler = new Resampler(context.rateHz, this.gauge, (smooth, raw) => this.advance(smooth, raw));
    this.firstLook = new FirstLook(this.scene);
    this.secondLook = new SecondLook(this.scene);
    this.locator = new RPeakLocator(this.scene.trace);
    this.meter = new QualityMeter(this.scene.activity, context.scale);
    this.neededOdds = -SENSITIVITY_ODDS * settings.sensitivity;
  }

  push(samples: Float64Array): void {
    this.resampler.push(samples);
  }

  flush(): void {
    const { scene, resampler } = this;
    scene.endIndex = resampler.produced;
    while (this.searched < scene.endIndex + SECOND_LOOK_AHEAD) resampler.pad();
  }

  provisionalS(): readonly number[] {
    const { candidates, history } = this.scene;
    const timesS: number[] = [];
    let lastIndex = history.lastIndex;
    for (let number = this.settled; number < candidates.count; number++) {
      const { index, odds } = candidates.at(number);
      if (index - lastIndex < REFRACTORY || !this.isBeat(number, odds, lastIndex)) continue;
      timesS.push(index / TRACE_HZ);
      lastIndex = index;
    }
    return timesS;
  }

  quality(): Quality {
    return this.meter.quality;
  }

  private advance(smooth: Doubles, raw: Doubles): void {
    const { trace, activity, candidates, endIndex } = this.scene;
    this.scene.addBlock(smooth, raw);
    this.recentPeak = Math.max(PEAK_RETENTION * this.recentPeak, activity.peak.at(activity.blocks - 1));
    this.searched = trace.length - FIRST_LOOK_AHEAD;
    if (this.searched > 0) this.search(this.searched - BLOCK_SAMPLES);
    const settleBefore = this.searched - SECOND_LOOK_AHEAD;
    while (this.settled < candidates.count && candidates.at(this.settled).index < settleBefore) {
      this.settle(this.settled++);
    }
    if (trace.length <= endIndex) this.meter.update();
  }

  /** Searches the activity block that starts at this index. */
  private search(fromIndex: number): void {
    const { trace, activity, history, endIndex } = this.scene;
    const { recentPeak } = this;
    const block = blockOf(fromIndex);
    const least = MIN_HEIGHT_SHARE * Math.min(recentPeak, history.level.value || recentPeak);
    if (activity.peak.at(block) <= least) return;
    const threshold = Math.max(
      least,
      MIN_STEPS * this.gauge.step,
      MIN_HUM_SHARE * Math.min(activity.hum.at(block - 1), activity.hum.at(block + 1)),
      MIN_OFFSET_SHARE * Math.abs(trace.at(fromIndex)),
    );
    const end = Math.min(fromIndex + BLOCK_SAMPLES, endIndex);
    for (let index = Math.max(0, fromIndex); index < end; index++) {
      if (Math.abs(trace.bandAt(index)) > threshold && isPeak(trace, index)) this.consider(index);
    }
  }

  private consider(index: number): void {
    const { firstLook, judge } = this;
    const { candidates } = this.scene;
    const candidate = candidates.at(candidates.count);
    let odds = judge.glance.logOdds(firstLook.glance(candidate, index), candidate);
    if (odds < HOPELESS_ODDS) return;
    if (odds > SURE_GLANCE_ODDS) odds = USUAL_FIRST_ODDS;
    else odds = judge.first.logOdds(firstLook.describe(candidate), candidate);
    if (odds < HOPELESS_ODDS) return;
    candidate.odds = odds;
    candidates.keep();
    if (!this.isBeat(candidates.count - 1, odds, firstLook.likelyIndex)) return;
    firstLook.noteLikely(candidate);
    this.meter.noteLikelyBeat(blockOf(index));
  }

  private isBeat(number: number, odds: number, lastIndex: number): boolean {
    if (odds <= this.neededOdds) return false;
    const followsBeat = this.scene.candidates.at(number).index - lastIndex <= SILENCE;
    return followsBeat || endsSilence(this.scene, number, odds, this.neededOdds);
  }

  private settle(number: number): void {
    const { candidates, history, trace, endIndex } = this.scene;
    const candidate = candidates.at(number);
    const { index } = candidate;
    if (index - history.lastIndex < REFRACTORY) return;
    let { odds } = candidate;
    if (odds < SURE_FIRST_ODDS) odds = this.judge.second.logOdds(this.secondLook.describe(number), candidate);
    const confidence = probability(odds);
    this.meter.noteDecision(confidence);
    if (!this.isBeat(number, odds, history.lastIndex)) return;
    const position = this.locator.locate(index);
    if (position < EDGE || position > endIndex - EDGE) return;
    history.add(candidate, confidence);
    this.meter.noteBeat(blockOf(index), history.level.value, trace.span(index, R_REACH));
    this.context.onBeat(position / TRACE_HZ, confidence);
  }
}
