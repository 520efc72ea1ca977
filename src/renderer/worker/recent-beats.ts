import { meanRateBpm } from '../../dsp/engine/heart-rate.ts';
import type { Beat } from '../../dsp/findings.ts';
import { computeHrv } from '../../dsp/hrv/hrv.ts';
import { poincarePairs, rrIntervals } from '../../dsp/hrv/intervals.ts';
import type { Variability } from './messages.ts';

/** The standard short-term span of HRV. */
const SPAN_S = 300;

/** A mean rate is given only if its intervals cover this much of the time that it stands for. */
const MIN_COVERED_SHARE = 0.5;

/** A measured rate differs a little from one segment to the next. */
const SAME_RATE_SHARE = 0.95;

/** The beats of the last five minutes, and what follows from them. */
export class RecentBeats {
  private entries: { beat: Beat; rateHz: number }[] = [];

  add(beat: Beat, rateHz: number): void {
    this.entries.push({ beat, rateHz });
    this.forgetBefore(beat.timeS - SPAN_S);
  }

  meanBpm(fromS: number, toS: number): number | null {
    const beats = this.beats.filter(({ timeS }) => timeS >= fromS);
    const coveredS = rrIntervals(beats).reduce((sum, { rrMs }) => sum + rrMs / 1000, 0);
    return coveredS >= MIN_COVERED_SHARE * (toS - fromS) ? meanRateBpm(beats) : null;
  }

  variability(nowS: number, rateHz: number, nnThresholdMs: number, afEndS: number): Variability {
    this.forgetBefore(nowS - SPAN_S);
    const counts = { N: 0, S: 0, V: 0, Q: 0 };
    for (const { label } of this.beats) counts[label]++;
    // Beats timed more coarsely than now would hold the figures back for five minutes.
    const fromIndex = this.entries.findLastIndex((entry) => entry.rateHz < SAME_RATE_SHARE * rateHz) + 1;
    const beats = this.beats.slice(fromIndex);
    const includesAf = beats.length > 0 && afEndS > beats[0].timeS;
    return {
      hrv: computeHrv(beats, { rateHz, nnThresholdMs }),
      includesAf,
      pairs: poincarePairs(beats),
      counts,
    };
  }

  private get beats(): Beat[] {
    return this.entries.map(({ beat }) => beat);
  }

  private forgetBefore(timeS: number): void {
    while (this.entries.length > 0 && this.entries[0].beat.timeS < timeS) this.entries.shift();
  }
}
