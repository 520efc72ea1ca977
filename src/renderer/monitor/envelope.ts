import type { SignalRing } from '../../dsp/signal-ring.ts';

export interface Envelope {
  x: number[];
  /** Null breaks the line: at a gap, or where there was no reading. */
  y: (number | null)[];
  /** Of all that is in `y`; infinite if that is nothing. */
  low: number;
  high: number;
}

/**
 * A stretch of the ring as a line with at most two points for each pixel column, its lowest and highest
 * sample, so that no peak is lost. Columns are counted from time 0, so a peak keeps its shape as it scrolls.
 */
export function envelope(
  ring: SignalRing,
  fromS: number,
  toS: number,
  columnS: number,
  factor: number,
): Envelope {
  const line: Envelope = { x: [], y: [], low: Number.POSITIVE_INFINITY, high: Number.NEGATIVE_INFINITY };
  for (const { startS, rateHz, first, end } of ring.runs(fromS, toS)) {
    const timeOf = (sample: number): number => startS + (sample - first) / rateHz;
    let lastAdded = Number.NaN;
    const add = (sample: number, value: number | null): void => {
      lastAdded = sample;
      line.x.push(timeOf(sample));
      line.y.push(value);
      if (value === null) return;
      line.low = Math.min(line.low, value);
      line.high = Math.max(line.high, value);
    };
    for (let sample = first; sample < end; ) {
      const columnEndS = (Math.floor(timeOf(sample) / columnS) + 1) * columnS;
      const stop = Math.min(end, Math.max(sample + 1, first + Math.ceil((columnEndS - startS) * rateHz)));
      while (sample < stop && Number.isNaN(ring.at(sample))) sample++;
      if (sample === stop) {
        add(stop - 1, null);
        continue;
      }
      let lowAt = sample;
      let highAt = sample;
      for (let low = ring.at(sample), high = low; sample < stop; sample++) {
        const value = ring.at(sample);
        if (value < low) {
          low = value;
          lowAt = sample;
        } else if (value > high) {
          high = value;
          highAt = sample;
        }
      }
      const earlier = Math.min(lowAt, highAt);
      const later = Math.max(lowAt, highAt);
      // On a plain slope the line passes through the earlier one anyway.
      const onSlope =
        earlier === lastAdded + 1 &&
        (ring.at(earlier) - ring.at(lastAdded)) * (ring.at(later) - ring.at(earlier)) > 0;
      if (earlier < later && !onSlope) add(earlier, factor * ring.at(earlier));
      add(later, factor * ring.at(later));
    }
    add(end - 1, null);
  }
  return line;
}
