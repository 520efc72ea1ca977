import FFT from 'fft.js';
import { type Doubles, doubles } from '../../doubles.ts';
import { COARSE_RATE_HZ } from '../coarse-trace.ts';

export const WINDOW_S = 4;
export const WINDOW_SAMPLES = WINDOW_S * COARSE_RATE_HZ;

/** Taking away the mean over 0.5 s leaves what is faster than about 1.5 Hz. */
const BASELINE_REACH = 12;
const FFT_SIZE = 256;
const BIN_HZ = COARSE_RATE_HZ / FFT_SIZE;
const BAND_EDGES_HZ = [0, 2, 3, 4.5, 6.5, 9, 13, 18, 25];
/** Half the width of a spectral peak: 0.6 Hz. */
const PEAK_REACH = 3;
/** The lags at which a rhythm of 43 to 250 bpm repeats. */
const SHORTEST_LAG = 12;
const LONGEST_LAG = 70;
/** A wave is at rest while it stays under this share of its largest size in the same second. */
const REST_SHARE = 0.25;
const REST_SAMPLES = 4;

const SHAPE_FEATURES = 4;
export const FEATURE_COUNT = 3 * SHAPE_FEATURES + 2 + (BAND_EDGES_HZ.length - 1) + 3 + 2;

const fft = new FFT(FFT_SIZE);
const TAPER = Float64Array.from({ length: WINDOW_SAMPLES }, (_, i) =>
  Math.sin((Math.PI * (i + 0.5)) / WINDOW_SAMPLES),
);

/** Describes four seconds of the coarse trace by figures that ignore its scale, offset and polarity. */
export class VfFeatures {
  readonly values = doubles(FEATURE_COUNT);
  /** The RMS of the last window's waves, in the trace's unit. */
  size = 0;
  private count = 0;
  private readonly wave = doubles(WINDOW_SAMPLES);
  private readonly slope = doubles(WINDOW_SAMPLES);
  private readonly bend = doubles(WINDOW_SAMPLES);
  private readonly tapered = doubles(FFT_SIZE);
  private readonly transform = doubles(2 * FFT_SIZE);
  private readonly power = doubles(FFT_SIZE / 2);

  describe(window: Doubles): Doubles {
    this.count = 0;
    this.split(window);
    this.size = this.addShape(this.wave);
    const slopeSize = this.addShape(this.slope);
    const bendSize = this.addShape(this.bend);
    this.add(Math.log(slopeSize / this.size));
    this.add(Math.log(bendSize / slopeSize));
    this.addSpectrum();
    this.add(repetition(this.slope));
    this.add(repetition(envelope(this.bend)));
    return this.values;
  }

  private add(value: number): void {
    this.values[this.count++] = value;
  }

  private split(window: Doubles): void {
    const { wave, slope, bend } = this;
    let sum = 0;
    let from = 0;
    let to = 0;
    for (let i = 0; i < WINDOW_SAMPLES; i++) {
      for (; to <= i + BASELINE_REACH && to < WINDOW_SAMPLES; to++) sum += window[to];
      for (; from < i - BASELINE_REACH; from++) sum -= window[from];
      wave[i] = window[i] - sum / (to - from);
      slope[i] = i > 0 ? wave[i] - wave[i - 1] : 0;
      bend[i] = i > 1 ? slope[i] - slope[i - 1] : 0;
    }
  }

  /** How evenly the series fills its time: beats are brief spikes with rests between. Returns its RMS. */
  private addShape(series: Doubles): number {
    let squares = 0;
    let cubes = 0;
    let fourths = 0;
    let fill = 0;
    let resting = 0;
    let restRun = 0;
    for (let from = 0; from < WINDOW_SAMPLES; from += COARSE_RATE_HZ) {
      let largest = Number.MIN_VALUE;
      for (let i = from; i < from + COARSE_RATE_HZ; i++)
        if (Math.abs(series[i]) > largest) largest = Math.abs(series[i]);
      for (let i = from; i < from + COARSE_RATE_HZ; i++) {
        const share = series[i] / largest;
        const square = share * share;
        fill += Math.abs(share);
        squares += series[i] * series[i];
        cubes += square * share;
        fourths += square * square;
        restRun = (restRun + 1) * Number(square < REST_SHARE * REST_SHARE);
        resting += Number(restRun >= REST_SAMPLES);
      }
    }
    this.add(fill / WINDOW_SAMPLES);
    this.add(resting / WINDOW_SAMPLES);
    this.add(Math.abs(cubes) / fourths);
    this.add(Math.log(fourths / WINDOW_SAMPLES));
    return Math.sqrt(squares / WINDOW_SAMPLES);
  }

  /** The slope's spectrum: VF has one broad peak at 3 to 9 Hz, and beats have a long row of harmonics. */
  private addSpectrum(): void {
    const { tapered, transform, power } = this;
    for (let i = 0; i < WINDOW_SAMPLES; i++) tapered[i] = TAPER[i] * this.slope[i];
    fft.realTransform(transform, tapered);
    let total = 0;
    let top = 0;
    for (let bin = 0; bin < power.length; bin++) {
      power[bin] = transform[2 * bin] ** 2 + transform[2 * bin + 1] ** 2;
      total += power[bin];
      if (power[bin] > power[top]) top = bin;
    }
    const share = (from: number, to: number): number => {
      let sum = 0;
      for (let bin = Math.max(0, from); bin < Math.min(to, power.length); bin++) sum += power[bin];
      return sum / total;
    };
    for (let band = 1; band < BAND_EDGES_HZ.length; band++) {
      const [from, to] = [BAND_EDGES_HZ[band - 1] / BIN_HZ, BAND_EDGES_HZ[band] / BIN_HZ];
      this.add(Math.sqrt(share(Math.round(from), Math.round(to))));
    }
    this.add(top * BIN_HZ);
    this.add(share(top - PEAK_REACH, top + PEAK_REACH + 1));
    this.add(share(top - 3 * PEAK_REACH, top + 3 * PEAK_REACH + 1));
  }
}

/** Turns a series into its smoothed size less the mean of that, in place. */
function envelope(series: Doubles): Doubles {
  let sum = 0;
  for (let i = series.length - 1; i >= 0; i--) {
    series[i] = Math.abs(series[i]) + (i > 1 ? Math.abs(series[i - 1]) + Math.abs(series[i - 2]) : 0);
    sum += series[i];
  }
  for (let i = 0; i < series.length; i++) series[i] -= sum / series.length;
  return series;
}

/** The highest correlation of a series with itself one heartbeat later. */
function repetition(series: Doubles): number {
  let best = 0;
  for (let lag = SHORTEST_LAG; lag <= LONGEST_LAG; lag++) best = Math.max(best, covariance(series, lag));
  return best / covariance(series, 0);
}

/** In two sums, as one alone would wait on each addition. */
function covariance(series: Doubles, lag: number): number {
  let even = 0;
  let odd = 0;
  let i = lag;
  for (; i < WINDOW_SAMPLES - 1; i += 2) {
    even += series[i] * series[i - lag];
    odd += series[i + 1] * series[i + 1 - lag];
  }
  if (i < WINDOW_SAMPLES) even += series[i] * series[i - lag];
  return (even + odd) / (WINDOW_SAMPLES - lag);
}
