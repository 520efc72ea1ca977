import { type Doubles, doubles } from '../../doubles.ts';

/** The detector works at this rate whatever the input's. An index counts samples at it. */
export const TRACE_HZ = 120;

/** 0.1 s. All decisions are taken at the ends of these blocks, never at those of the caller's. */
export const BLOCK_SAMPLES = 12;

/** The band signal is the second difference over this many samples: it peaks near 16 Hz, as a QRS does. */
export const BAND_LAG = 3;

/** 8.5 s: more than the longest look back from the oldest open candidate. */
const SIZE = 1024;
const MASK = SIZE - 1;

/** The last seconds of the smoothed signal and of its QRS band. Both are flat before the first sample. */
export class Trace {
  length = 0;
  /** The band signal that the last block completed, which lags it by BAND_LAG. */
  readonly newBand = doubles(BLOCK_SAMPLES);
  private readonly smooth = doubles(SIZE);
  private readonly band = doubles(SIZE);

  addBlock(block: Doubles): void {
    const { smooth, band, newBand } = this;
    if (this.length === 0) smooth.fill(block[0]);
    const first = (this.length - BAND_LAG) & MASK;
    for (let i = 0; i < BLOCK_SAMPLES; i++) {
      const centre = (first + i) & MASK;
      const value = 2 * smooth[centre] - block[i] - smooth[(centre - BAND_LAG) & MASK];
      smooth[(centre + BAND_LAG) & MASK] = block[i];
      band[centre] = value;
      newBand[i] = value;
    }
    this.length += BLOCK_SAMPLES;
  }

  at(index: number): number {
    return this.smooth[index & MASK];
  }

  /** Known up to BAND_LAG samples before the newest. */
  bandAt(index: number): number {
    return this.band[index & MASK];
  }

  /** The second difference over any lag: twice the height over the flanks. */
  bulge(index: number, lag: number): number {
    return 2 * this.at(index) - this.at(index - lag) - this.at(index + lag);
  }

  /** The band signal's largest size from `from` up to `to`. */
  bandPeak(from: number, to: number): number {
    const { band } = this;
    let peak = 0;
    for (let index = from; index < to; index++) {
      const size = Math.abs(band[index & MASK]);
      if (size > peak) peak = size;
    }
    return peak;
  }

  /** The smoothed signal's peak-to-peak size within `reach` samples of `centre`. */
  span(centre: number, reach: number): number {
    let low = this.at(centre);
    let high = low;
    for (let index = centre - reach; index <= centre + reach; index++) {
      const value = this.at(index);
      if (value < low) low = value;
      if (value > high) high = value;
    }
    return high - low;
  }
}

/** The activity block that holds the band signal at this index. */
export function blockOf(index: number): number {
  return Math.floor((index + BAND_LAG) / BLOCK_SAMPLES);
}
