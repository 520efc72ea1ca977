import { Decimator } from './decimator.ts';

const TICK_S = 0.1;
/** A longer run of missing readings means that a lead is off. */
const LONGEST_BRIDGE_S = 0.5;
/** No converter gives more, and squares of much larger values would overflow in the stages. */
const LARGEST_READING = 1e15;

export interface IntakeSink {
  /** A run of readings begins. */
  attach(startS: number): void;
  /** The run's next samples, all finite. The array is reused. */
  tick(samples: Float64Array): void;
  /** The samples between these times are a straight line in place of missing readings. */
  bridge(fromS: number, toS: number): void;
  /** The run has ended. */
  detach(): void;
  /** Takes the place of `tick` while there are no readings. */
  idle(sinceS: number): void;
}

/** Cuts one segment's blocks, whatever their size, into even ticks of finite samples. */
export class Intake {
  /** The rate of the ticks' samples. */
  readonly rateHz: number;
  private readonly decimator: Decimator;
  private readonly tick: Float64Array;
  private filled = 0;
  private count = 0;
  private missing = 0;
  private attached = false;
  private lastReading = 0;

  constructor(
    private readonly startS: number,
    inputRateHz: number,
    private readonly sink: IntakeSink,
  ) {
    this.decimator = new Decimator(inputRateHz);
    this.rateHz = this.decimator.rateHz;
    this.tick = new Float64Array(Math.ceil(TICK_S * this.rateHz));
  }

  /** The end of what has been taken in. */
  get nowS(): number {
    return this.timeAt(this.count);
  }

  push(raw: Float64Array): void {
    const samples = this.decimator.process(raw);
    let index = 0;
    while (index < samples.length) {
      if (Math.abs(samples[index]) <= LARGEST_READING) {
        if (!this.attached || this.missing > 0) this.resume(samples[index]);
        index = this.takeReadings(samples, index);
      } else {
        this.takeMissing();
        index++;
      }
    }
  }

  /** Ends the run of readings. A later reading starts a new one. */
  detach(): void {
    if (!this.attached) return;
    this.attached = false;
    if (this.filled > 0) this.sink.tick(this.tick.subarray(0, this.filled));
    this.filled = 0;
    this.sink.detach();
  }

  private timeAt(sample: number): number {
    return this.startS + sample / this.rateHz;
  }

  /** Copies readings until the tick is full or one is missing, and returns where it stopped. */
  private takeReadings(samples: Float64Array, from: number): number {
    const { tick } = this;
    const end = Math.min(samples.length, from + tick.length - this.filled);
    let filled = this.filled;
    let index = from;
    for (; index < end && Math.abs(samples[index]) <= LARGEST_READING; index++)
      tick[filled++] = samples[index];
    this.filled = filled;
    this.count += index - from;
    this.lastReading = samples[index - 1];
    this.sendIfFull();
    return index;
  }

  private takeMissing(): void {
    this.count++;
    this.missing++;
    if (this.missing <= LONGEST_BRIDGE_S * this.rateHz) return;
    this.detach();
    if (this.missing % this.tick.length === 0) this.sink.idle(this.timeAt(this.count - this.missing));
  }

  private resume(reading: number): void {
    const { missing, lastReading } = this;
    this.missing = 0;
    if (!this.attached) {
      this.attached = true;
      this.sink.attach(this.nowS + this.decimator.firstS);
      return;
    }
    this.sink.bridge(this.timeAt(this.count - missing), this.nowS);
    for (let step = 1; step <= missing; step++) {
      this.tick[this.filled++] = lastReading + ((reading - lastReading) * step) / (missing + 1);
      this.sendIfFull();
    }
  }

  private sendIfFull(): void {
    if (this.filled < this.tick.length) return;
    this.filled = 0;
    this.sink.tick(this.tick);
  }
}
