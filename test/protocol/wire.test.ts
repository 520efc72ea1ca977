import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeFrame, encodeFrame } from '../../src/protocol/wire.ts';
import { assertProperty } from '../support/fuzz.ts';

describe('a frame', () => {
  it('gives back every sample, NaN and -0 included, at any alignment', () => {
    const check = (text, data) => {
      const shifted = Uint8Array.of(0, ...encodeFrame({ text, data })).subarray(1);
      expect(decodeFrame(shifted)).toEqual({ text, data });
    };
    assertProperty(fc.property(fc.string({ unit: 'grapheme' }), fc.float64Array(), check));
  });

  it('throws when it is cut off inside its text', () => {
    const frame = encodeFrame({ type: 'segment-end' });
    for (let length = 0; length < frame.length; length++)
      expect(() => decodeFrame(frame.slice(0, length))).toThrow();
  });
});
