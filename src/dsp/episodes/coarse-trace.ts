import { type Doubles, doubles } from '../doubles.ts';

export const COARSE_RATE_HZ = 50;
/** 20 s: a power of two, so that an index wraps by a mask. */
const CAPACITY = 1024;
const MASK = CAPACITY - 1;
/** At 100 Hz the taps 1, φ², φ², 1 null 50 Hz and 40 Hz, where 60 Hz hum has folded to. */
const INNER_TAP = 1 + 2 * Math.cos(Math.PI / 5);

/**
 * The last 20 s of the signal at 50 Hz without mains hum, whatever the input's rate. It is what the alarms
 * look at for themselves, apart from the detector. It keeps the input's unit, and lags by about 10 ms.
 */
export class CoarseTrace {
  count = 0;
  private readonly ring = doubles(CAPACITY);
  /** Input samples to each 100 Hz sum. */
  private readonly width: number;
  private readonly gain: number;
  /** The sum being made, and how much of a sample it still has room for. */
  private sum = 0;
  private room: number;
  private readonly sums = doubles(4);
  private sumCount = 0;

  constructor(rateHz: number) {
    this.width = rateHz / (2 * COARSE_RATE_HZ);
    this.gain = 1 / (this.width * (2 + 2 * INNER_TAP));
    this.room = this.width;
  }

  push(samples: Float64Array): void {
    let { room, sum } = this;
    for (let i = 0; i < samples.length; i++) {
      const value = samples[i];
      let left = 1;
      while (room <= left) {
        this.addSum(sum + room * value);
        left -= room;
        room = this.width;
        sum = 0;
      }
      sum += left * value;
      room -= left;
    }
    this.room = room;
    this.sum = sum;
  }

  at(index: number): number {
    return this.ring[index & MASK];
  }

  get oldest(): number {
    return Math.max(0, this.count - CAPACITY);
  }

  /** The size of the second difference over `reach` samples either side. */
  bend(index: number, reach: number): number {
    return Math.abs(2 * this.at(index) - this.at(index - reach) - this.at(index + reach));
  }

  /** Fills `target` with the newest samples. */
  copyLatest(target: Doubles): void {
    const first = this.count - target.length;
    for (let i = 0; i < target.length; i++) target[i] = this.at(first + i);
  }

  private addSum(value: number): void {
    const { sums } = this;
    const index = this.sumCount++;
    if (index === 0) sums.fill(value);
    sums[index & 3] = value;
    if ((index & 1) === 0) return;
    const inner = sums[(index + 2) & 3] + sums[(index + 3) & 3];
    this.ring[this.count++ & MASK] = this.gain * (value + INNER_TAP * inner + sums[(index + 1) & 3]);
  }
}
