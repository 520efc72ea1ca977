import { watchAf } from '../episodes/af.ts';
import { AsystoleWatcher } from '../episodes/asystole.ts';
import { CoarseTrace } from '../episodes/coarse-trace.ts';
import { watchLeadOff } from '../episodes/lead-off.ts';
import type { EpisodeLog } from '../episodes/log.ts';
import { watchNoise } from '../episodes/noise.ts';
import { PauseWatcher } from '../episodes/pause.ts';
import { QrsGauge, type UsualQrs } from '../episodes/qrs-gauge.ts';
import { RateLimitWatcher } from '../episodes/rate-limit.ts';
import { VfWatcher } from '../episodes/vf/vf.ts';
import { VtWatcher } from '../episodes/vt.ts';
import { type Moment, TICKS_PER_CHECK, type Watcher } from '../episodes/watcher.ts';
import type { Beat, EpisodeKind, Figure } from '../findings.ts';
import type { Quality, QualityLevel } from '../quality/types.ts';
import { AfDetector } from '../rhythm/af/af-detector.ts';
import { BeatLabeller } from '../rhythm/labels/labeller.ts';
import type { BeatShape } from '../rhythm/labels/shape.ts';
import type { Scale } from '../signal.ts';
import type { Detect, Detection } from './detection.ts';
import { Pulse } from './pulse.ts';
import { isSupported } from './support.ts';
import type { EngineSettings } from './types.ts';

/** A verdict on the signal covers the beats that are not final yet, which reach this far back. */
const VERDICT_REACH_S = 2.5;

/** A QRS this near to either end of the run may be cut short, which shifts its time. */
const EDGE_S = 0.08;

const NO_RATE: Record<QualityLevel | 'vf', Figure> = {
  starting: { value: null, reason: 'Looking for beats' },
  good: { value: null, reason: 'Looking for beats' },
  fair: { value: null, reason: 'Looking for beats' },
  quiet: { value: null, reason: 'No beats found' },
  noise: { value: null, reason: 'Too much noise' },
  'lead-off': { value: null, reason: 'Leads off' },
  vf: { value: null, reason: 'No distinct beats' },
};

export interface RunContext {
  startS: number;
  rateHz: number;
  scale: Scale;
  usualQrs: UsualQrs;
  log: EpisodeLog;
  detect: Detect;
  onBeat(beat: Beat): void;
}

/** The analysis of one unbroken run of readings. Inside it, times count from its first sample. */
export class Run {
  heartRateBpm = NO_RATE.starting;
  private readonly trace: CoarseTrace;
  private readonly gauge: QrsGauge;
  private readonly detection: Detection;
  private readonly pulse: Pulse;
  private readonly labeller: BeatLabeller;
  private readonly af: AfDetector;
  private readonly vf: VfWatcher;
  private readonly watchers: { kind: EpisodeKind; watcher: Watcher }[];
  private readonly moment: Moment;
  /** Final beats that the labeller still holds. */
  private readonly unlabelledS: number[] = [];
  private fibrillating = false;
  private samples = 0;
  private ticks = 0;

  constructor(
    private readonly context: RunContext,
    settings: EngineSettings,
  ) {
    const { rateHz, scale, usualQrs, log } = context;
    const onBeat = (timeS: number): void => this.takeBeat(timeS);
    this.trace = new CoarseTrace(rateHz);
    this.gauge = new QrsGauge(this.trace, usualQrs, scale.mvPerUnit, rateHz);
    this.detection = context.detect({ rateHz, scale, onBeat }, settings.detector);
    this.pulse = new Pulse(settings);
    this.pulse.doubts.add(0, EDGE_S);
    this.labeller = new BeatLabeller(rateHz, (beat, shape) => this.takeLabelled(beat, shape));
    this.af = new AfDetector(rateHz);
    this.vf = new VfWatcher(this.trace, scale.mvPerUnit);
    // In order: a watcher may give way to those before it.
    const watchers: [EpisodeKind, Watcher][] = [
      ['lead-off', watchLeadOff()],
      ['vf', this.vf],
      ['asystole', new AsystoleWatcher(this.gauge)],
      ['vt', new VtWatcher()],
      ['pause', new PauseWatcher(this.gauge)],
      ['bradycardia', new RateLimitWatcher('low')],
      ['tachycardia', new RateLimitWatcher('high')],
      ['af', watchAf(this.af)],
      ['noise', watchNoise()],
    ];
    this.watchers = watchers
      .filter(([kind]) => isSupported(kind, rateHz))
      .map(([kind, watcher]) => ({ kind, watcher }));
    this.moment = {
      nowS: 0,
      lastBeatS: null,
      latest: new Float64Array(0),
      quality: 'starting',
      bpm: null,
      limits: settings.limits,
      suspectsVf: false,
      isActive: (kind) => log.has(kind),
    };
  }

  update(settings: EngineSettings): void {
    this.moment.limits = settings.limits;
    this.pulse.update(settings);
  }

  quality(): Quality {
    return this.detection.quality();
  }

  provisionalS(): number[] {
    return [...this.unlabelledS, ...this.unsettledS()].map((timeS) => this.context.startS + timeS);
  }

  tick(samples: Float64Array): void {
    this.samples += samples.length;
    this.moment.latest = samples;
    this.trace.push(samples);
    this.labeller.push(samples);
    this.detection.push(samples);
    if (++this.ticks % TICKS_PER_CHECK === 0) this.check();
  }

  /** A beat may be hidden between these times, which count as the engine's do. */
  doubt(fromS: number, toS: number): void {
    const { startS } = this.context;
    this.pulse.doubts.add(fromS - startS, toS - startS);
    for (const { watcher } of this.watchers) watcher.addBlindSpot?.(fromS - startS, toS - startS);
  }

  finish(): void {
    const endS = this.samples / this.context.rateHz;
    this.pulse.doubts.add(endS - EDGE_S, endS);
    this.detection.flush();
    this.labeller.flush();
    this.check();
  }

  private unsettledS(): number[] {
    return this.fibrillating ? [] : this.detection.provisionalS().filter((timeS) => this.gauge.isQrs(timeS));
  }

  private takeBeat(timeS: number): void {
    if (this.fibrillating || !this.gauge.admit(timeS)) return;
    const previousS = this.pulse.add(timeS);
    if (previousS !== null) for (const { watcher } of this.watchers) watcher.addInterval?.(previousS, timeS);
    this.unlabelledS.push(timeS);
    this.labeller.addBeat(timeS, previousS !== null);
  }

  private takeLabelled(beat: Beat, shape: BeatShape): void {
    const { timeS, label, followsPrevious } = beat;
    this.unlabelledS.shift();
    this.af.addBeat(beat, shape);
    for (const { watcher } of this.watchers) watcher.addBeat?.(beat, shape);
    this.context.onBeat({ timeS: this.context.startS + timeS, label, followsPrevious });
  }

  private check(): void {
    const { moment, pulse } = this;
    const { startS, rateHz, log } = this.context;
    const nowS = this.samples / rateHz;
    const { level } = this.quality();
    const unsettledS = this.unsettledS();
    const inVf = log.has('vf');
    if (inVf || level === 'noise' || level === 'lead-off') pulse.doubts.add(nowS - VERDICT_REACH_S, nowS);
    const bpm = !inVf && (level === 'good' || level === 'fair') ? pulse.bpm(nowS, unsettledS) : null;
    moment.nowS = nowS;
    // Only a final beat ends asystole: a provisional one may be a P wave, and vanish again.
    moment.lastBeatS = log.has('asystole') ? pulse.lastBeatS : (unsettledS.at(-1) ?? pulse.lastBeatS);
    moment.quality = level;
    moment.bpm = bpm;
    moment.suspectsVf = this.vf.suspects;
    for (const { kind, watcher } of this.watchers) {
      const span = watcher.check(moment);
      log.set(kind, span && { startS: startS + span.startS, endS: startS + span.endS }, startS + nowS);
    }
    this.fibrillating = this.vf.suspects && log.has('vf');
    if (log.has('vf')) this.heartRateBpm = NO_RATE.vf;
    else if (log.has('asystole')) this.heartRateBpm = NO_RATE.quiet;
    else this.heartRateBpm = bpm === null ? NO_RATE[level] : { value: bpm };
  }
}
