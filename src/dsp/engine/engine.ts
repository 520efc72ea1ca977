import { EpisodeLog } from '../episodes/log.ts';
import type { UsualQrs } from '../episodes/qrs-gauge.ts';
import type { Figure } from '../findings.ts';
import type { Scale } from '../signal.ts';
import { type Detect, startDetection } from './detection.ts';
import { Intake } from './intake.ts';
import { Run, type RunContext } from './run.ts';
import { disabledFindings } from './support.ts';
import type { DisabledFinding, EngineListener, EngineSettings, EngineState } from './types.ts';

/** A segment that starts within this many samples of the last one's end, as at a change of rate, leaves no gap. */
const SEAMLESS_SAMPLES = 0.5;
/** After a longer break the electrodes may be on someone else, or on nobody. */
const QRS_MEMORY_S = 60;
/** No QRS fits into missing readings shorter than this. */
const HARMLESS_BRIDGE_S = 0.025;

/**
 * The streaming analysis behind the monitor, Review and the command line. It takes blocks of any size, finds the
 * same however they are cut, and does bounded work for each sample.
 */
export class Engine {
  private readonly log: EpisodeLog;
  private intake: Intake | null = null;
  private run: Run | null = null;
  /** Where the last segment ended; null before the first has. */
  private endS: number | null = null;
  private disabled: DisabledFinding[] = [];
  private lastRun: { endS: number; unit: string; usualQrs: UsualQrs } | null = null;

  constructor(
    private settings: EngineSettings,
    private readonly listener: EngineListener = {},
    private readonly detect: Detect = startDetection,
  ) {
    this.log = new EpisodeLog(listener);
  }

  /** The next samples start at `startS`. Ends the segment before, and reports the time between as a gap. */
  startSegment(startS: number, rateHz: number, scale: Scale): void {
    this.endSegment();
    const { log, endS } = this;
    if (endS !== null && startS - endS > SEAMLESS_SAMPLES / rateHz) {
      log.set('gap', { startS: endS, endS: startS }, startS);
      log.closeAll();
    }
    this.disabled = disabledFindings(rateHz);
    const intake: Intake = new Intake(startS, rateHz, {
      attach: (runStartS) => this.startRun(runStartS, intake.rateHz, scale),
      tick: (samples) => this.run?.tick(samples),
      bridge: (fromS, toS) => {
        if (toS - fromS > HARMLESS_BRIDGE_S) this.run?.doubt(fromS, toS);
      },
      detach: () => this.endRun(intake.nowS),
      idle: (sinceS) => log.set('lead-off', { startS: sinceS, endS: intake.nowS }, intake.nowS),
    });
    this.intake = intake;
  }

  /** Takes the segment's next raw samples. NaN holds the place of a missing reading. */
  push(samples: Float64Array): void {
    if (!this.intake) throw new Error('Call startSegment before push.');
    this.intake.push(samples);
  }

  /** Settles the last beats and ends every episode. */
  endSegment(): void {
    if (!this.intake) return;
    this.intake.detach();
    this.log.closeAll();
    this.endS = this.intake.nowS;
    this.intake = null;
  }

  /** New limits apply at once. A change of detector starts the search for beats afresh. */
  update(settings: EngineSettings): void {
    const afresh = JSON.stringify(settings.detector) !== JSON.stringify(this.settings.detector);
    this.settings = settings;
    if (afresh) this.intake?.detach();
    else this.run?.update(settings);
  }

  get heartRateBpm(): Figure {
    return (
      this.run?.heartRateBpm ?? { value: null, reason: this.log.has('lead-off') ? 'Leads off' : 'No data' }
    );
  }

  state(): EngineState {
    const { run, log } = this;
    return {
      nowS: this.intake?.nowS ?? this.endS ?? 0,
      heartRateBpm: this.heartRateBpm,
      quality: run?.quality() ?? { level: log.has('lead-off') ? 'lead-off' : 'starting', score: 0 },
      provisionalS: run?.provisionalS() ?? [],
      activeEpisodes: log.active(),
      disabled: this.disabled,
    };
  }

  private startRun(startS: number, rateHz: number, scale: Scale): void {
    const { log, lastRun, detect } = this;
    log.closeAll();
    const sameHeart = lastRun && lastRun.unit === scale.unit && startS - lastRun.endS < QRS_MEMORY_S;
    const usualQrs = sameHeart ? lastRun.usualQrs : { size: 0, pointedness: 0 };
    this.lastRun = { endS: startS, unit: scale.unit, usualQrs };
    const onBeat: RunContext['onBeat'] = (beat) => this.listener.onBeat?.(beat);
    this.run = new Run({ startS, rateHz, scale, usualQrs, log, detect, onBeat }, this.settings);
  }

  private endRun(endS: number): void {
    this.run?.finish();
    this.run = null;
    if (this.lastRun) this.lastRun.endS = endS;
    this.log.closeAll();
  }
}
