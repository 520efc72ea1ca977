import { UNCALIBRATED } from '../signal.ts';
import type { BeatDetector, DetectorContext } from './detector.ts';
import { PanTompkinsFilters } from './pan-tompkins-filters.ts';
import { PanTompkinsThresholds } from './pan-tompkins-thresholds.ts';
import { type Peak, PeakPicker } from './peak-picker.ts';
import { vertexOffset } from './vertex.ts';

const PEAK_DISTANCE_S = 0.2;
/** The R peak is sought this far either side of the middle of the integration window. */
const QRS_REACH_S = 0.09;
const HISTORY_S = 1;

/**
 * Pan and Tompkins, "A real-time QRS detection algorithm", 1985. Departures from the paper:
 * - The filters are defined in seconds, so they run at any rate.
 * - Only the integrated signal is held against thresholds, and one RR average serves the search back.
 * - A beat's time is the band-passed signal's largest swing, interpolated, for HRV's sake.
 * - The search back waits 2.2 s at most, and halves the signal level when it finds nothing.
 */
export class PanTompkinsDetector implements BeatDetector {
  readonly filters: PanTompkinsFilters;
  readonly thresholds: PanTompkinsThresholds;
  private readonly rateHz: number;
  private readonly picker: PeakPicker;
  /** The size of the latest band-passed samples. */
  private readonly swings: Float64Array;
  private readonly slopes: Float64Array;
  private count = 0;
  private lastSample = 0;

  constructor({ rateHz, onBeat }: DetectorContext) {
    this.rateHz = rateHz;
    this.filters = new PanTompkinsFilters(rateHz);
    this.thresholds = new PanTompkinsThresholds((timeS) => onBeat(timeS, 1));
    this.picker = new PeakPicker(PEAK_DISTANCE_S * rateHz, 0, (peak) => this.locate(peak));
    this.swings = new Float64Array(Math.ceil(HISTORY_S * rateHz));
    this.slopes = new Float64Array(this.swings.length);
  }

  push(samples: Float64Array): void {
    for (let i = 0; i < samples.length; i++) this.step(samples[i]);
  }

  step(sample: number): void {
    const { filters } = this;
    this.lastSample = sample;
    filters.step(sample);
    const slot = this.count++ % this.swings.length;
    this.swings[slot] = Math.abs(filters.bandPass);
    this.slopes[slot] = Math.abs(filters.derivative);
    this.picker.step(filters.integrated);
    this.thresholds.advance(this.offeredS());
  }

  flush(): void {
    for (let i = 0; i < this.filters.delays.integrated; i++) this.step(this.lastSample);
    this.picker.flush();
    this.thresholds.endLearning();
  }

  /** A beat is final as soon as it passes the threshold. */
  provisionalS(): readonly number[] {
    return [];
  }

  private offeredS(): number {
    return (this.picker.settled - 1 - this.filters.delays.integrated) / this.rateHz - QRS_REACH_S;
  }

  private locate({ position, height }: Peak): void {
    const { swings, slopes, rateHz } = this;
    const { delays } = this.filters;
    const middle = position - delays.integrated + delays.bandPass;
    const first = Math.max(delays.bandPass + 1, Math.ceil(middle - QRS_REACH_S * rateHz));
    const last = Math.min(this.count - 2, Math.floor(middle + QRS_REACH_S * rateHz));
    if (first > last) return;
    const swingAt = (index: number): number => swings[index % swings.length];
    let top = first;
    let slope = 0;
    for (let index = first; index <= last; index++) {
      if (swingAt(index) > swingAt(top)) top = index;
      slope = Math.max(slope, slopes[index % slopes.length]);
    }
    const offset = vertexOffset(swingAt(top - 1), swingAt(top), swingAt(top + 1));
    this.thresholds.offer({ timeS: (top + offset - delays.bandPass) / rateHz, height, slope });
  }
}

const FILTER_STAGES = ['bandPass', 'derivative', 'squared', 'integrated'] as const;

/** `threshold` belongs on the same axis as `integrated`. */
export type PanTompkinsStages = Record<(typeof FILTER_STAGES)[number] | 'threshold', Float32Array>;

/** What each stage makes of the samples, moved back by its delay to line up with them. NaN stays NaN. */
export function panTompkinsStages(samples: Float64Array, rateHz: number): PanTompkinsStages {
  const detector = new PanTompkinsDetector({ rateHz, scale: UNCALIBRATED, onBeat: () => {} });
  const { filters, thresholds } = detector;
  const blank = (): Float32Array => new Float32Array(samples.length).fill(Number.NaN);
  const stages = {
    bandPass: blank(),
    derivative: blank(),
    squared: blank(),
    integrated: blank(),
    threshold: blank(),
  };
  const put = (stage: Float32Array, index: number, value: number): void => {
    if (Number.isFinite(samples[index])) stage[index] = value;
  };
  let held = samples.find(Number.isFinite) ?? 0;
  for (let i = 0; i < samples.length + filters.delays.integrated; i++) {
    if (Number.isFinite(samples[i])) held = samples[i];
    detector.step(held);
    for (const name of FILTER_STAGES) put(stages[name], i - filters.delays[name], filters[name]);
    // There is no threshold while it is being learned.
    put(stages.threshold, i - filters.delays.integrated, thresholds.threshold || Number.NaN);
  }
  return stages;
}
