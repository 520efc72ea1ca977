import type { Segment, Signal } from '../signal.ts';

/** A stretch of one segment, whose start and rate it has. */
export interface Piece extends Segment {
  /** The number of its first sample in the segment. */
  firstSample: number;
  endsSegment: boolean;
}

/** The samples of about a second. */
export const secondOf = (rateHz: number): number => Math.ceil(rateHz);

/** Cuts each segment into pieces of whole seconds, with at least `leastSamples` in all but its last. */
export function* piecesOf({ segments }: Signal, leastSamples: number): Generator<Piece> {
  for (const { startS, rateHz, samples } of segments) {
    const length = secondOf(rateHz) * Math.ceil(leastSamples / secondOf(rateHz));
    for (let firstSample = 0, endsSegment = false; !endsSegment; firstSample += length) {
      endsSegment = firstSample + length >= samples.length;
      yield {
        startS,
        rateHz,
        samples: samples.subarray(firstSample, firstSample + length),
        firstSample,
        endsSegment,
      };
    }
  }
}
