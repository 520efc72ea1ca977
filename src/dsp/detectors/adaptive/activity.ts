import type { Doubles } from '../../doubles.ts';
import type { Scale } from '../../signal.ts';
import { BlockSeries } from './block-series.ts';
import { BLOCK_SAMPLES } from './trace.ts';

/** A raw value within this share of the converter's range from a rail counts as on it. */
const RAIL_MARGIN = 0.01;

/** What went on in the signal, block by block. */
export class Activity {
  blocks = 0;
  /** The largest and the mean size of the band signal. */
  readonly peak = new BlockSeries();
  readonly size = new BlockSeries();
  /** The mean of the smoothed signal. */
  readonly baseline = new BlockSeries();
  /** The mean size of what smoothing took out: mains hum, mostly. */
  readonly hum = new BlockSeries();
  /** The share of samples on a rail. */
  readonly railed = new BlockSeries();
  private readonly lowRail: number;
  private readonly highRail: number;

  constructor({ rails }: Scale) {
    const margin = rails ? RAIL_MARGIN * (rails[1] - rails[0]) : 0;
    this.lowRail = rails ? rails[0] + margin : -Infinity;
    this.highRail = rails ? rails[1] - margin : Infinity;
  }

  addBlock(raw: Doubles, smooth: Doubles, band: Doubles): void {
    const { lowRail, highRail } = this;
    let peak = 0;
    let size = 0;
    let baseline = 0;
    let hum = 0;
    let railed = 0;
    for (let i = 0; i < BLOCK_SAMPLES; i++) {
      const height = Math.abs(band[i]);
      // The larger of the two, with no branch to mispredict.
      peak = 0.5 * (peak + height + Math.abs(peak - height));
      size += height;
      baseline += smooth[i];
      hum += Math.abs(raw[i] - smooth[i]);
      if (raw[i] <= lowRail || raw[i] >= highRail) railed++;
    }
    this.peak.add(peak);
    this.size.add(size / BLOCK_SAMPLES);
    this.baseline.add(baseline / BLOCK_SAMPLES);
    this.hum.add(hum / BLOCK_SAMPLES);
    this.railed.add(railed / BLOCK_SAMPLES);
    this.blocks++;
  }
}
