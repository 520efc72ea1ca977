import { copyDoubles, type Doubles, doubles } from '../../doubles.ts';
import { type AliasCanceller, aliasCancellers } from './alias-canceller.ts';
import { buildKernel, type Kernel } from './kernel.ts';
import type { StepGauge } from './step-gauge.ts';
import { BLOCK_SAMPLES, TRACE_HZ } from './trace.ts';

const BUFFER_SAMPLES = 2048;

/** Takes the next block at TRACE_HZ, and the raw samples at about those instants. The arrays are reused. */
export type BlockSink = (smooth: Doubles, raw: Doubles) => void;

/** Brings any sample rate to TRACE_HZ, free of mains hum and without shifting it in time. */
export class Resampler {
  private readonly kernel: Kernel;
  private readonly cancellers: AliasCanceller[];
  private readonly raw: Float64Array;
  private readonly cleaned: Float64Array;
  private readonly smoothBlock = doubles(BLOCK_SAMPLES);
  private readonly rawBlock = doubles(BLOCK_SAMPLES);
  /** How many input samples have left the buffers, and how many are in them. */
  private dropped = 0;
  private held = 0;
  /** How many of those the kernel has reached. The gauge sees no more, however the input is cut. */
  private reached = 0;
  /** How many samples have been made, and how many of them wait in the block. */
  produced = 0;
  private filled = 0;

  constructor(
    private readonly rateHz: number,
    private readonly gauge: StepGauge,
    private readonly sink: BlockSink,
  ) {
    this.kernel = buildKernel(rateHz);
    this.cancellers = aliasCancellers(rateHz);
    this.raw = new Float64Array(this.kernel.taps + BUFFER_SAMPLES);
    this.cleaned = this.cancellers.length > 0 ? new Float64Array(this.raw.length) : this.raw;
  }

  push(samples: Float64Array): void {
    for (let from = 0; from < samples.length; ) {
      if (this.held === this.raw.length) this.makeRoom();
      const count = Math.min(samples.length - from, this.raw.length - this.held);
      this.take(count === samples.length ? samples : samples.subarray(from, from + count));
      from += count;
      while (this.fillBlock()) this.sendBlock();
    }
  }

  /** Sends one more block after the signal's end, filled up with its last value. */
  pad(): void {
    const { smoothBlock, filled } = this;
    smoothBlock.fill(smoothBlock[(filled || BLOCK_SAMPLES) - 1], filled);
    copyDoubles(smoothBlock, this.rawBlock);
    this.sendBlock();
  }

  private sendBlock(): void {
    this.filled = 0;
    this.sink(this.smoothBlock, this.rawBlock);
  }

  private makeRoom(): void {
    this.raw.copyWithin(0, BUFFER_SAMPLES);
    if (this.cleaned !== this.raw) this.cleaned.copyWithin(0, BUFFER_SAMPLES);
    this.dropped += BUFFER_SAMPLES;
    this.held -= BUFFER_SAMPLES;
    this.reached -= BUFFER_SAMPLES;
  }

  private take(samples: Float64Array): void {
    const { raw, cleaned, held } = this;
    raw.set(samples, held);
    this.held += samples.length;
    if (cleaned === raw) return;
    cleaned.set(samples, held);
    for (const canceller of this.cancellers) {
      for (let i = held; i < this.held; i++) cleaned[i] = canceller.next(cleaned[i]);
    }
  }

  /** Makes as much of the block as the buffered samples allow. True once it is full. */
  private fillBlock(): boolean {
    const { raw, cleaned, held, dropped, smoothBlock, rawBlock } = this;
    const { taps, phases, weights } = this.kernel;
    const lead = (taps >> 1) - 1;
    const step = this.rateHz / TRACE_HZ;
    let { produced, filled, reached } = this;
    for (; filled < BLOCK_SAMPLES; filled++, produced++) {
      // The first instants, which the kernel overhangs, repeat the first one that it does not.
      let position = produced * step - dropped;
      if (position < lead) position = lead;
      const centre = position | 0;
      let at = (centre - lead) | 0;
      const end = (at + taps) | 0;
      if (end > held) break;
      reached = end;
      let tap = Math.imul(((position - centre) * phases + 0.5) | 0, taps);
      let even = 0;
      let odd = 0;
      for (; at < end; at = (at + 2) | 0, tap = (tap + 2) | 0) {
        even += weights[tap] * cleaned[at];
        odd += weights[(tap + 1) | 0] * cleaned[(at + 1) | 0];
      }
      smoothBlock[filled] = even + odd;
      rawBlock[filled] = raw[centre];
    }
    this.gauge.read(raw, this.reached, reached);
    this.reached = reached;
    this.produced = produced;
    this.filled = filled;
    return filled === BLOCK_SAMPLES;
  }
}
