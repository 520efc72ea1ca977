import { type Doubles, doubles } from '../../doubles.ts';
import { COARSE_RATE_HZ, type CoarseTrace } from '../coarse-trace.ts';
import { VfFeatures, WINDOW_SAMPLES } from './features.ts';

const BLOCK_SAMPLES = COARSE_RATE_HZ / 2;
const BLOCKS = WINDOW_SAMPLES / BLOCK_SAMPLES;
/** The slope's mean size over its RMS is 0.9 for a sine, 0.8 for noise and about 0.5 for beats. */
const MIN_EVENNESS = 0.62;
/** The RMS of waves of 0.12 mV from peak to peak. Defibrillators too take anything finer for asystole. */
const MIN_SIZE_MV = 0.042;
/** The same limit without a calibration, as a share of the beats' steepest step. */
const MIN_SIZE_SHARE = 0.05;
const STEP_WEIGHT = 0.05;

/** Passes over the windows that cannot be VF, which are nearly all, and describes the others. */
export class VfScreen {
  private readonly features = new VfFeatures();
  private readonly window = doubles(WINDOW_SAMPLES);
  private readonly sizes = doubles(BLOCKS);
  private readonly squares = doubles(BLOCKS);
  private blocks = 0;
  private beatStep = 0;

  constructor(
    private readonly trace: CoarseTrace,
    private readonly mvPerUnit: number | null,
  ) {}

  /** The features of the newest four seconds; null when they show beats, or too little to be VF. */
  look(): Doubles | null {
    const { trace, mvPerUnit } = this;
    while ((this.blocks + 1) * BLOCK_SAMPLES < trace.count) this.addBlock();
    if (trace.count < WINDOW_SAMPLES) return null;
    let size = 0;
    let square = 0;
    for (let block = 0; block < BLOCKS; block++) {
      size += this.sizes[block];
      square += this.squares[block];
    }
    if (size <= MIN_EVENNESS * Math.sqrt(WINDOW_SAMPLES * square)) {
      // About four steps a second carry the slope's power.
      this.beatStep += STEP_WEIGHT * (Math.sqrt(square / 8) - this.beatStep);
      return null;
    }
    trace.copyLatest(this.window);
    const values = this.features.describe(this.window);
    const minSize = mvPerUnit === null ? MIN_SIZE_SHARE * this.beatStep : MIN_SIZE_MV / Math.abs(mvPerUnit);
    return this.features.size > minSize && values.every(Number.isFinite) ? values : null;
  }

  private addBlock(): void {
    const { trace } = this;
    const first = this.blocks * BLOCK_SAMPLES;
    let size = 0;
    let square = 0;
    for (let i = first; i < first + BLOCK_SAMPLES; i++) {
      const step = trace.at(i + 1) - trace.at(i);
      size += Math.abs(step);
      square += step * step;
    }
    this.sizes[this.blocks % BLOCKS] = size;
    this.squares[this.blocks++ % BLOCKS] = square;
  }
}
