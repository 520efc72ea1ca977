import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Resampler } from '../../../src/dsp/filters/resampler.ts';
import { assertProperty } from '../../support/fuzz.ts';
import { inPieces, largest, minus, tone } from './support.ts';

function resample(samples, fromHz, toHz, sizes = [samples.length]) {
  const resampler = new Resampler(fromHz, toHz);
  return [...inPieces(samples, sizes, (piece) => resampler.process(piece)), ...resampler.flush()];
}

const middle = (values) => values.slice(values.length / 4, (3 * values.length) / 4);

describe.each([
  [48_000, 1000],
  [44_100, 250],
  [360, 2000],
  [2000, 360],
])('from %d to %d Hz', (fromHz, toHz) => {
  it('gives a second for a second, and an offset makes no step', () => {
    const output = resample(new Float64Array(fromHz).fill(512), fromHz, toHz);
    expect(output).toHaveLength(toHz);
    expect(largest(output.map((value) => value - 512))).toBeLessThan(1e-9);
  });

  it.each([1, 40, 80])('keeps the height and the timing of %d Hz', (frequencyHz) => {
    const output = resample(tone(fromHz, frequencyHz, 1), fromHz, toHz);
    expect(largest(middle(minus(output, tone(toHz, frequencyHz, 1))))).toBeLessThan(0.001);
  });
});

it.each([505, 990, 1010, 5003, 23_990])(
  'takes 70 dB off %d Hz, which would fold into 1000 Hz',
  (frequencyHz) => {
    expect(largest(middle(resample(tone(48_000, frequencyHz, 1), 48_000, 1000)))).toBeLessThan(
      10 ** (-70 / 20),
    );
  },
);

it('gives the same output however the input is cut', () => {
  const rate = fc.integer({ min: 20, max: 3000 });
  const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });
  const property = fc.property(rate, rate, sizes, (fromHz, toHz, cuts) => {
    const input = tone(fromHz, 3, 1);
    expect(resample(input, fromHz, toHz, [0, ...cuts])).toEqual(resample(input, fromHz, toHz));
  });
  assertProperty(property, 40);
});
