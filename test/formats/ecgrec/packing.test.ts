import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { synthesize } from '../../../src/dsp/synth/generator.ts';
import { packSamples, unpackSamples } from '../../../src/formats/ecgrec/packing.ts';
import { assertProperty } from '../../support/fuzz.ts';

function roundTrip(values) {
  const back = new Float64Array(values.length);
  expect(unpackSamples(packSamples(Float64Array.from(values)), back)).toBe(true);
  return [...back];
}

const bytesPerSample = (values) => packSamples(Float64Array.from(values)).length / values.length;

describe('packed samples', () => {
  const { samples } = synthesize({ rateHz: 200, durationS: 5, muscleMv: 0.01 });

  it('give back the awkward values exactly', () => {
    const values = [0, -0, Number.NaN, Infinity, -Infinity, 0.1 + 0.2, 5e-324, 1e308, 2 ** 53, -1e-9, 4095];
    expect(roundTrip(values)).toEqual(values);
  });

  it('give back the widest steps exactly', () => {
    const values = [2 ** 46 - 1, 1 - 2 ** 46, 2 ** 46 - 1, 2 ** 46, 3];
    expect(roundTrip(values)).toEqual(values);
  });

  it('give back any mix of whole numbers, decimals and floats exactly', () => {
    const decimal = fc
      .tuple(fc.integer(), fc.nat(12))
      .map(([digits, places]) => Number(`${digits}e-${places}`));
    const value = fc.oneof(fc.integer(), fc.maxSafeInteger(), decimal, fc.float(), fc.double());
    assertProperty(
      fc.property(fc.array(value, { maxLength: 40 }), (values) => {
        expect(roundTrip(values)).toEqual(values);
      }),
      1000,
    );
  });

  it.each([
    ['12-bit counts', (mv) => Math.round(2048 + 1000 * mv), 1.2],
    ['three decimals', (mv) => Number(mv.toFixed(3)), 1.2],
    ['six decimals', (mv) => Number(mv.toFixed(6)), 3],
    ['32-bit floats', Math.fround, 5.01],
  ])('store %s compactly', (_, convert, mostBytes) => {
    expect(bytesPerSample(samples.map(convert))).toBeLessThan(mostBytes);
  });

  it('stay compact around one long value', () => {
    expect(bytesPerSample([...Array(500).fill(7), Math.PI, ...Array(500).fill(8)])).toBeLessThan(1.1);
  });

  it('are refused when they hold fewer or more values than claimed', () => {
    const packed = packSamples(Float64Array.of(1, 2, Math.PI));
    expect(unpackSamples(packed, new Float64Array(4))).toBe(false);
    expect(unpackSamples(packed, new Float64Array(2))).toBe(false);
    expect(unpackSamples(packed.subarray(0, -1), new Float64Array(3))).toBe(false);
  });
});
