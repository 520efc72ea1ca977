import { type Doubles, doubles } from '../../doubles.ts';

/** A row of network inputs, written in order. Each is a ratio of some kind, so no scale or offset enters. */
export class Features {
  readonly values: Doubles;
  private count = 0;

  constructor(size: number) {
    this.values = doubles(size);
  }

  restart(): void {
    this.count = 0;
  }

  add(value: number): void {
    this.values[this.count++] = value;
  }

  /** The ratio of two sizes on a scale from -1 to 1, and 0 when both are zero. */
  addRatio(size: number, reference: number): void {
    this.add(size + reference > 0 ? (size - reference) / (size + reference) : 0);
  }

  /** Any value, pressed into the range from -1 to 1. */
  addSquashed(value: number): void {
    this.add(value / (1 + Math.abs(value)));
  }
}

export function probability(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds));
}

/** Spreads out the correlations near 1, where the differences that matter lie. */
export function sharpened(correlation: number): number {
  return correlation < 1 ? 1 - Math.sqrt(1 - correlation) : 1;
}
