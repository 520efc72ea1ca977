import { type Doubles, doubles } from '../../doubles.ts';
import type { BeatShape } from './shape.ts';

// Each point is the mean over one cycle of 60 Hz, and two neighbours, half a cycle of 50 Hz apart, are
// added. That removes either hum, and leaves the same 0 to 18 Hz at every sample rate.
const STEP_S = 1 / 100;
const MEAN_S = 1 / 60;

/** Places in the trace of a beat, which has a point every `STEP_S`. */
const CENTRE = 27;
const QRS_FROM = CENTRE - 10;
const QRS_TO = CENTRE + 12;
const POINTS = CENTRE + 29;

/** The centre is sought this many points either side of the R peak, and kept within `MAX_SHIFT_S` of it. */
const SEARCH_POINTS = 10;
const MAX_SHIFT_S = 0.06;
const MARGIN_S = MAX_SHIFT_S + STEP_S + MEAN_S;
const BEFORE_S = CENTRE * STEP_S + MARGIN_S;
/** How much signal after its R peak a beat needs. */
export const AFTER_S = (POINTS - CENTRE) * STEP_S + MARGIN_S;

/** Keeps the newest samples, and measures a beat in them. It does nothing per sample but store it. */
export class ShapeMeter {
  private readonly samples: Float64Array;
  private readonly keptCount: number;
  private firstSample = 0;
  private filled = 0;
  /** Running sums of the samples around the beat, so that any mean is one difference. */
  private readonly sums: Doubles;
  private sumsFrom = 0;
  private readonly trace = doubles(POINTS);

  constructor(
    private readonly rateHz: number,
    historyS: number,
  ) {
    this.keptCount = Math.ceil((historyS + BEFORE_S) * rateHz);
    this.samples = new Float64Array(8 * this.keptCount);
    this.sums = doubles(Math.ceil((BEFORE_S + AFTER_S) * rateHz) + 4);
  }

  get nowS(): number {
    return (this.firstSample + this.filled) / this.rateHz;
  }

  /** Takes at most `historyS` of samples. */
  push(raw: Float64Array): void {
    if (this.filled + raw.length > this.samples.length) {
      this.samples.copyWithin(0, this.filled - this.keptCount, this.filled);
      this.firstSample += this.filled - this.keptCount;
      this.filled = this.keptCount;
    }
    this.samples.set(raw, this.filled);
    this.filled += raw.length;
  }

  measure(timeS: number, shape: BeatShape): void {
    this.sumAround(timeS);
    this.draw(this.centreS(timeS) - CENTRE * STEP_S, POINTS);
    this.cutWaves(shape);
    this.measureQrs(shape);
  }

  /** Beyond either end of the signal, its last value is held. */
  private sumAround(timeS: number): void {
    const { samples, sums } = this;
    this.sumsFrom = Math.floor((timeS - BEFORE_S) * this.rateHz);
    const from = (this.sumsFrom - this.firstSample) | 0;
    const last = Math.max(0, this.filled - 1);
    const offset = samples[Math.max(0, Math.min(last, from))];
    const count = sums.length - 1;
    const lead = Math.min(count, Math.max(0, -from));
    const inside = Math.min(count, last - from);
    let sum = 0;
    let i = 0;
    while (i < lead) sums[++i] = 0;
    for (; i < inside; i++) {
      sum += samples[from + i] - offset;
      sums[i + 1] = sum;
    }
    for (; i < count; i++) {
      sum += samples[last] - offset;
      sums[i + 1] = sum;
    }
  }

  private draw(fromS: number, points: number): void {
    const { sums, trace, rateHz } = this;
    const step = STEP_S * rateHz;
    const span = MEAN_S * rateHz;
    let start = (fromS - STEP_S / 2 - MEAN_S / 2) * rateHz + 0.5 - this.sumsFrom;
    let before = 0;
    for (let i = -1; i < points; i++, start += step) {
      const mean = interpolate(sums, start + span) - interpolate(sums, start);
      if (i >= 0) trace[i] = before + mean;
      before = mean;
    }
  }

  /** The centre of gravity of the squared slope. Unlike a peak, it does not hop between R and S. */
  private centreS(timeS: number): number {
    const { trace } = this;
    this.draw(timeS - SEARCH_POINTS * STEP_S, 2 * SEARCH_POINTS + 1);
    let mass = 0;
    let moment = 0;
    for (let i = 1; i <= 2 * SEARCH_POINTS; i++) {
      const weight = (trace[i] - trace[i - 1]) ** 2;
      mass += weight;
      moment += weight * (i - 0.5 - SEARCH_POINTS);
    }
    const shiftS = mass > 0 ? (STEP_S * moment) / mass : 0;
    return timeS + Math.max(-MAX_SHIFT_S, Math.min(MAX_SHIFT_S, shiftS));
  }

  private cutWaves({ atrial, qrs, recovery }: BeatShape): void {
    const { trace } = this;
    for (let i = 0; i < atrial.length; i++) atrial[i] = trace[i + 2] - trace[i];
    for (let i = 0; i < qrs.length; i++) qrs[i] = trace[QRS_FROM + i];
    removeMean(atrial);
    removeMean(qrs);
    const level = (trace[QRS_FROM - 2] + trace[QRS_FROM] + trace[QRS_FROM + 2]) / 3;
    for (let i = 0; i < recovery.length; i++) recovery[i] = trace[QRS_TO + 2 * i] - level;
  }

  private measureQrs(shape: BeatShape): void {
    const { trace } = this;
    let energy = 0;
    let travel = 0;
    let slopes = Number.MIN_VALUE;
    let bends = Number.MIN_VALUE;
    let outerSlopes = 0;
    let outerBends = 0;
    for (let i = 1; i < POINTS - 1; i++) {
      const slope = trace[i] - trace[i - 1];
      const bend = trace[i + 1] - trace[i] - slope;
      if (i >= QRS_FROM && i < QRS_TO) {
        energy += shape.qrs[i - QRS_FROM] ** 2;
        travel += Math.abs(slope);
        slopes += slope * slope;
        bends += bend * bend;
      } else {
        outerSlopes += slope * slope;
        outerBends += bend * bend;
      }
    }
    shape.energy = energy;
    shape.widthS = (STEP_S * travel * travel) / slopes;
    shape.slownessS = STEP_S * Math.sqrt(energy / slopes);
    shape.bluntnessS = STEP_S * Math.sqrt(slopes / bends);
    shape.unrest = Math.sqrt(outerSlopes / slopes);
    shape.roughness = Math.sqrt(outerBends / bends);
  }
}

function interpolate(values: Doubles, position: number): number {
  const index = position | 0;
  const below = values[index];
  return below + (position - index) * (values[index + 1] - below);
}

function removeMean(wave: Doubles): void {
  let sum = 0;
  for (let i = 0; i < wave.length; i++) sum += wave[i];
  const mean = sum / wave.length;
  for (let i = 0; i < wave.length; i++) wave[i] -= mean;
}
