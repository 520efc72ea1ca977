// The detector takes no word from the rest of the engine, so it can run ahead on another thread. What it finds is
// logged as numbers: for each tick the times of its beats and then NO_MORE, and at each check its state.

import type { DetectorContext } from '../detectors/detector.ts';
import type { DetectorSettings } from '../detectors/settings.ts';
import { TICKS_PER_CHECK } from '../episodes/watcher.ts';
import { QUALITY_LEVELS, type Quality } from '../quality/types.ts';
import type { Scale } from '../signal.ts';
import { type Detection, startDetection } from './detection.ts';
import { Intake } from './intake.ts';
import type { Piece } from './pieces.ts';

const NO_MORE = Number.NEGATIVE_INFINITY;

/** Runs the detector alone over a signal's pieces, just as the engine would. */
export class DetectionLogger {
  private intake!: Intake;
  private detection!: Detection;
  private ticks = 0;
  private log: number[] = [];

  constructor(
    private readonly scale: Scale,
    private readonly settings: DetectorSettings,
  ) {}

  /** Takes the next piece, and gives its log. */
  take({ startS, rateHz, samples, firstSample, endsSegment }: Piece): Float64Array {
    this.log = [];
    if (firstSample === 0) this.startSegment(startS, rateHz);
    this.intake.push(samples);
    if (endsSegment) this.intake.detach();
    return Float64Array.from(this.log);
  }

  private startSegment(startS: number, rateHz: number): void {
    const onBeat = (timeS: number, confidence: number): void => void this.log.push(timeS, confidence);
    this.intake = new Intake(startS, rateHz, {
      attach: () => {
        this.detection = startDetection(
          { rateHz: this.intake.rateHz, scale: this.scale, onBeat },
          this.settings,
        );
        this.ticks = 0;
      },
      tick: (samples) => {
        this.detection.push(samples);
        this.endEntry(++this.ticks % TICKS_PER_CHECK === 0);
      },
      detach: () => {
        this.detection.flush();
        this.endEntry(true);
      },
      bridge: () => {},
      idle: () => {},
    });
  }

  private endEntry(isCheck: boolean): void {
    const { log, detection } = this;
    log.push(NO_MORE);
    if (!isCheck) return;
    const { level, score } = detection.quality();
    log.push(QUALITY_LEVELS.indexOf(level), score);
    for (const timeS of detection.provisionalS()) log.push(timeS);
    log.push(NO_MORE);
  }
}

/** Stands in for the detector, by reading each piece's log while the engine takes that piece. */
export class DetectionReplay {
  private log: Float64Array = new Float64Array(0);
  private at = 0;

  load(log: Float64Array): void {
    this.log = log;
    this.at = 0;
  }

  readonly start = ({ onBeat }: DetectorContext): Detection => {
    let quality: Quality = { level: 'starting', score: 0 };
    let provisionalS: number[] = [];
    let ticks = 0;
    const readEntry = (isCheck: boolean): void => {
      for (let timeS = this.next(); timeS !== NO_MORE; timeS = this.next()) onBeat(timeS, this.next());
      if (!isCheck) return;
      quality = { level: QUALITY_LEVELS[this.next()], score: this.next() };
      provisionalS = [];
      for (let timeS = this.next(); timeS !== NO_MORE; timeS = this.next()) provisionalS.push(timeS);
    };
    return {
      push: () => readEntry(++ticks % TICKS_PER_CHECK === 0),
      flush: () => readEntry(true),
      quality: () => quality,
      provisionalS: () => provisionalS,
    };
  };

  private next(): number {
    if (this.at === this.log.length) throw new Error("The detector's log is out of step with the signal.");
    return this.log[this.at++];
  }
}
