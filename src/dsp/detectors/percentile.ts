import { percentile } from '../statistics.ts';
import { Boxcar } from './boxcar.ts';
import type { BeatDetector, DetectorContext } from './detector.ts';
import { type Peak, PeakPicker } from './peak-picker.ts';
import type { PercentileSettings } from './settings.ts';

/** "Positive" needs a signal that rests on zero, so its running mean over this long is taken away. */
const BASELINE_S = 0.6;
/** The window keeps about this many samples a second: enough for a percentile, and quick to sort. */
const WINDOW_RATE_HZ = 50;

/** The method of many hobby projects: peaks of the smoothed signal above a percentile of its recent past. */
export class PercentileDetector implements BeatDetector {
  private readonly smoother: Boxcar;
  private readonly baseline: Boxcar;
  private readonly picker: PeakPicker;
  private readonly stride: number;
  private readonly window: number[] = [];
  private readonly windowLength: number;
  private count = 0;
  private lastSample = 0;

  constructor(
    private readonly context: DetectorContext,
    private readonly settings: PercentileSettings,
  ) {
    const { rateHz } = context;
    this.smoother = new Boxcar(settings.smoothingMs / 1000, rateHz);
    this.baseline = new Boxcar(BASELINE_S, rateHz);
    this.picker = new PeakPicker(settings.minDistanceS * rateHz, 0, (peak) => this.judge(peak));
    this.stride = Math.ceil(rateHz / WINDOW_RATE_HZ);
    this.windowLength = (settings.windowS * rateHz) / this.stride;
  }

  push(samples: Float64Array): void {
    for (let i = 0; i < samples.length; i++) this.step(samples[i]);
  }

  flush(): void {
    for (let i = 0; i < this.smoother.delay + this.baseline.delay; i++) this.step(this.lastSample);
    this.picker.flush();
  }

  /** A candidate is as often a P or T wave as a beat, so none is shown early. */
  provisionalS(): readonly number[] {
    return [];
  }

  private step(sample: number): void {
    this.lastSample = sample;
    const value = this.baseline.stepDetail(this.smoother.step(sample));
    if (this.count++ % this.stride === 0 && this.window.push(value) > this.windowLength) this.window.shift();
    this.picker.step(value);
  }

  private judge(peak: Peak): void {
    const { window, settings } = this;
    const margin = Math.floor((window.length * (100 - settings.middlePercent)) / 200);
    const positive = window.slice(margin, window.length - margin).filter((value) => value > 0);
    const threshold = percentile(positive, settings.percentile);
    const timeS = this.timeOf(peak.position);
    if (peak.height > threshold && timeS >= 0) this.context.onBeat(timeS, 1);
  }

  private timeOf(position: number): number {
    return (position - this.smoother.delay - this.baseline.delay) / this.context.rateHz;
  }
}
