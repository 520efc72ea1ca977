import { doubles } from '../../doubles.ts';

const SIZE = 64;
const MASK = SIZE - 1;

/** A value for each of the last 6.4 s of blocks. Ranges run from `from` up to `to`, cut to what exists. */
export class BlockSeries {
  private readonly values = doubles(SIZE);
  private count = 0;

  add(value: number): void {
    this.values[this.count++ & MASK] = value;
  }

  at(block: number): number {
    return this.values[block & MASK];
  }

  max(from: number, to: number): number {
    const { values } = this;
    let max = 0;
    for (let block = Math.max(0, from), end = Math.min(to, this.count); block < end; block++) {
      if (values[block & MASK] > max) max = values[block & MASK];
    }
    return max;
  }

  mean(from: number, to: number): number {
    const { values } = this;
    const first = Math.max(0, from);
    const end = Math.min(to, this.count);
    let sum = 0;
    for (let block = first; block < end; block++) sum += values[block & MASK];
    return end > first ? sum / (end - first) : 0;
  }

  /** The mean with each value cut down to the plain mean, twice over: the level between the beats. */
  floor(from: number, to: number): number {
    return this.meanUpTo(this.meanUpTo(this.mean(from, to), from, to), from, to);
  }

  private meanUpTo(limit: number, from: number, to: number): number {
    const { values } = this;
    const first = Math.max(0, from);
    const end = Math.min(to, this.count);
    let sum = 0;
    // Twice the smaller of the two, with no branch to mispredict.
    for (let block = first; block < end; block++) {
      sum += values[block & MASK] + limit - Math.abs(values[block & MASK] - limit);
    }
    return end > first ? sum / (2 * (end - first)) : 0;
  }
}
