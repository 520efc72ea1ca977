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

  it('throws or gives no more than it held, whatever is overwritten or cut off', () => {
    const frame = encodeFrame({ id: 1, args: { data: Float64Array.of(1, 2, 3) } });
    const edits = fc.array(fc.tuple(fc.nat(frame.length - 1), fc.nat(255)), { maxLength: 3 });
    let decoded = 0;
    const check = (changes, cut) => {
      const damaged = frame.slice(0, frame.length - cut);
      for (const [at, byte] of changes) damaged[at] = byte;
      let bytes: number;
      try {
        bytes = decodeFrame(damaged).args?.data?.buffer?.byteLength ?? 0;
      } catch (error) {
        expect(error.name).toMatch(/^(Syntax|Range)Error$/);
        return;
      }
      decoded++;
      expect(bytes).toBeLessThan(damaged.length);
    };
    assertProperty(fc.property(edits, fc.oneof(fc.constant(0), fc.nat(frame.length)), check), 300);
    expect(decoded).toBeGreaterThan(30);
  });

  it('throws when it is cut off inside its text', () => {
    const frame = encodeFrame({ type: 'segment-end' });
    for (let length = 0; length < frame.length; length++)
      expect(() => decodeFrame(frame.slice(0, length))).toThrow();
  });
});
