import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  applyAverageFir,
  averageFirGain,
  designAverageFir,
  movingAverage,
} from '../../../src/dsp/offline/moving-average.ts';
import { assertProperty } from '../../support/fuzz.ts';
import { amplitude, largestDifference, sine, sum } from './sines.ts';

describe('moving-average FIRs', () => {
  it.each([
    ['low', 0.5, 360],
    ['low', 40, 360],
    ['low', 150, 360],
    ['low', 200, 2000],
    ['low', 10, 25],
    ['high', 0.05, 100],
    ['high', 0.5, 360],
    ['high', 100, 360],
  ])(
    'a %s-pass at %f Hz takes 3 dB off a sine at that frequency, sampled at %i Hz',
    (pass, cutoffHz, rateHz) => {
      const fir = designAverageFir(pass, cutoffHz, rateHz, 'half-power');
      const output = applyAverageFir(sine(cutoffHz, rateHz, 200 / cutoffHz), fir);
      expect(amplitude(output)).toBeCloseTo(Math.SQRT1_2, 2);
    },
  );

  it('follows N = max(3, floor(50 / (fc / (fs/2)))) under the long-window rule', () => {
    expect(designAverageFir('low', 40, 360, 'long').length).toBe(225);
    expect(designAverageFir('high', 0.5, 360, 'long').length).toBe(18000);
    expect(designAverageFir('low', 70, 360, 'long').length).toBe(128);
  });

  it('keeps the cut-off below the Nyquist frequency', () => {
    expect(designAverageFir('low', 200, 100, 'half-power').cutoffHz).toBe(49);
  });

  it('reports the gain that it really has, at any frequency', () => {
    const hz = fc.integer({ min: 1, max: 170 });
    const [pass, rule] = [fc.constantFrom('low', 'high'), fc.constantFrom('half-power', 'long')];
    const property = fc.property(
      pass,
      rule,
      fc.integer({ min: 10, max: 200 }),
      hz,
      (pass, rule, cutoffHz, hz) => {
        const fir = designAverageFir(pass, cutoffHz, 360, rule);
        expect(amplitude(applyAverageFir(sine(hz, 360, 8), fir))).toBeCloseTo(
          averageFirGain(fir, hz, 360),
          6,
        );
      },
    );
    assertProperty(property);
  });

  it('makes the high-pass the signal minus its low-pass', () => {
    const input = sum(sine(1, 360, 4), sine(30, 360, 4));
    const fir = designAverageFir('high', 5, 360, 'half-power');
    expect(
      largestDifference(sum(applyAverageFir(input, fir), movingAverage(input, fir.length)), input),
    ).toBeLessThan(1e-12);
  });

  it('delays nothing, and keeps a NaN from spreading', () => {
    expect([...movingAverage(Float64Array.of(0, 0, 3, 0, 0, Number.NaN, 6, 6), 3)]).toEqual([
      0,
      1,
      1,
      1,
      0,
      Number.NaN,
      6,
      6,
    ]);
  });

  it('takes a window longer than the signal', () => {
    for (const value of movingAverage(Float64Array.of(1, 2, 3), 6001)) expect(value).toBeCloseTo(2, 3);
  });
});
