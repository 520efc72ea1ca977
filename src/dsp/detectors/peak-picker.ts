import { vertexOffset } from './vertex.ts';

export interface Peak {
  /** In samples from the first, interpolated. */
  position: number;
  height: number;
}

/** Finds local maxima above a floor. Of two that lie too close together, the higher one stays. */
export class PeakPicker {
  /** The peak that a higher one could still displace. */
  candidate: Peak | null = null;
  private count = 0;
  private previous = Number.NaN;
  /** Where the last rise ended and what it rose from; NaN after a fall. A clipped peak has a flat top. */
  private topStart = 0;
  private beforeTop = Number.NaN;

  constructor(
    private readonly minDistance: number,
    private readonly floor: number,
    private readonly onPeak: (peak: Peak) => void,
  ) {}

  /** No peak will be given before this position any more. */
  get settled(): number {
    return this.candidate?.position ?? this.count - this.minDistance;
  }

  step(value: number): void {
    const index = this.count++;
    const { previous } = this;
    this.previous = value;
    if (value > previous) {
      this.topStart = index;
      this.beforeTop = previous;
    } else if (value < previous) {
      // A top wider than the distance between peaks is a level, such as a rail.
      const isPeak = this.beforeTop < previous && index - this.topStart <= this.minDistance;
      if (isPeak && previous > this.floor) {
        const middle = (this.topStart + index - 1) / 2;
        this.offer({ position: middle + vertexOffset(this.beforeTop, previous, value), height: previous });
      }
      this.beforeTop = Number.NaN;
    }
    if (this.candidate && index - this.candidate.position > this.minDistance + 1) this.flush();
  }

  flush(): void {
    const { candidate } = this;
    this.candidate = null;
    if (candidate) this.onPeak(candidate);
  }

  private offer(peak: Peak): void {
    if (this.candidate && peak.position - this.candidate.position >= this.minDistance) this.flush();
    if (!this.candidate || peak.height > this.candidate.height) this.candidate = peak;
  }
}
