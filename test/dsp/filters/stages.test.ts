import { describe, expect, it } from 'vitest';
import { describeChain, FilterChain } from '../../../src/dsp/filters/chain.ts';
import { chainResponse } from '../../../src/dsp/filters/response.ts';
import { DEFAULT_CHAIN } from '../../../src/dsp/filters/settings.ts';
import { only, RATES_HZ, rms, tone } from './support.ts';

/** The gain that a tone really meets, over the second half of its time. */
function gain(rateHz, settings, frequencyHz, durationS = 20) {
  const input = tone(rateHz, frequencyHz, durationS);
  const output = new FilterChain(rateHz, settings).process(input);
  return rms(output.subarray(input.length / 2)) / rms(input.subarray(input.length / 2));
}

const { dcRemoval, bandPass, baseline } = DEFAULT_CHAIN;
const notchAt = (mainsHz, q = 30) => only({ notch: { mainsHz, q } });

describe.each(RATES_HZ)('at %d Hz', (rateHz) => {
  it('changes nothing with every stage off', () => {
    const input = tone(rateHz, 3, 1).map((value) => value + 500);
    const chain = new FilterChain(rateHz, only({}));
    expect(chain.delaySamples).toBe(0);
    chain.process(input).forEach((value, i) => {
      expect(value).toBeCloseTo(input[i], 9);
    });
  });

  it('has DC removal 3 dB down at its cut-off and flat at 1 Hz', () => {
    expect(gain(rateHz, only({ dcRemoval }), 0.05, 80)).toBeCloseTo(Math.SQRT1_2, 2);
    expect(gain(rateHz, only({ dcRemoval }), 1)).toBeCloseTo(1, 2);
  });

  it('has the band-pass 3 dB down at 0.5 Hz and flat from 5 to 10 Hz', () => {
    expect(gain(rateHz, only({ bandPass }), 0.5)).toBeCloseTo(Math.SQRT1_2, 2);
    expect(gain(rateHz, only({ bandPass }), 5)).toBeGreaterThan(0.99);
    expect(gain(rateHz, only({ bandPass }), 10)).toBeCloseTo(1, 2);
  });

  it.each([50, 60])('takes 40 dB off %d Hz hum, wherever it folds to', (mainsHz) => {
    expect(gain(rateHz, { ...notchAt(mainsHz), dcRemoval }, mainsHz)).toBeLessThan(0.01);
    expect(gain(rateHz, notchAt(mainsHz), 4)).toBeGreaterThan(0.98);
  });

  it('leaves under a tenth of the wander of breathing', () => {
    expect(gain(rateHz, only({ baseline }), 0.25)).toBeLessThan(0.1);
    expect(gain(rateHz, DEFAULT_CHAIN, 0.25)).toBeLessThan(0.05);
  });

  it('draws the response that it really has', () => {
    const settings = { ...DEFAULT_CHAIN, baseline: only({}).baseline, stopBands: [{ lowHz: 6, highHz: 8 }] };
    const frequenciesHz = [0.5, 2, 6, 7, 11];
    chainResponse(rateHz, settings, frequenciesHz).forEach((drawn, i) => {
      expect(gain(rateHz, settings, frequenciesHz[i])).toBeCloseTo(drawn, 2);
    });
  });
});

describe('the upper edge of the band-pass', () => {
  it.each(RATES_HZ.filter((rateHz) => rateHz > 80))(
    'is 3 dB down at 40 Hz when sampled at %d Hz',
    (rateHz) => {
      expect(gain(rateHz, only({ bandPass }), 40)).toBeCloseTo(Math.SQRT1_2, 2);
      expect(gain(rateHz, only({ bandPass }), Math.min(80, 0.48 * rateHz))).toBeLessThan(0.07);
    },
  );

  it.each([25, 50, 80])('is left out at %d Hz, with a note that says so', (rateHz) => {
    expect(new FilterChain(rateHz, only({ bandPass })).notes).toEqual([
      `The 40 Hz low-pass is off: at ${rateHz} Hz the signal ends at ${rateHz / 2} Hz.`,
    ]);
  });
});

describe('the notch', () => {
  it.each([5, 30])('is mains / Q wide at Q = %d', (q) => {
    expect(gain(2000, notchAt(60, q), 60 + 30 / q)).toBeCloseTo(Math.SQRT1_2, 1);
    expect(gain(2000, notchAt(60, q), 60 - 30 / q)).toBeCloseTo(Math.SQRT1_2, 1);
  });

  it.each([
    [100, 60, 'The notch has moved: at 100 Hz, 60 Hz hum folds down to 40 Hz.'],
    [25, 60, 'The notch has moved: at 25 Hz, 60 Hz hum folds down to 10 Hz.'],
    [50, 50, 'The notch is off: at 50 Hz, 50 Hz hum folds down to 0 Hz.'],
  ])('says what it does at %d Hz about %d Hz mains', (rateHz, mainsHz, note) => {
    expect(new FilterChain(rateHz, notchAt(mainsHz)).notes).toEqual([note]);
  });
});

describe('a stop band', () => {
  const band = (lowHz, highHz) => only({ stopBands: [{ lowHz, highHz }] });

  it('is 3 dB down at both edges, empty between them and flat outside', () => {
    const gains = [5, 20, 23, 25, 26, 30, 60].map((frequencyHz) => gain(500, band(20, 30), frequencyHz));
    expect(gains.map((value) => value.toFixed(1))).toEqual(['1.0', '0.7', '0.0', '0.0', '0.0', '0.7', '1.0']);
  });

  it('takes an edge a hair above 0 Hz for 0 Hz', () => {
    expect(gain(2000, band(1e-6, 1), 30)).toBeCloseTo(1, 2);
    expect(gain(2000, band(1e-6, 2e-6), 30)).toBeCloseTo(1, 2);
  });

  it('may reach down to 0 Hz or up past half the rate', () => {
    expect([gain(100, band(0, 10), 2), gain(100, band(30, 90), 45)].every((value) => value < 0.01)).toBe(
      true,
    );
    expect(gain(100, band(0, 10), 30)).toBeCloseTo(1, 2);
    expect(gain(100, band(30, 90), 10)).toBeCloseTo(1, 2);
  });
});

it('names the stages that really run', () => {
  expect(describeChain(500, DEFAULT_CHAIN)).toBe(
    '0.05 Hz DC removal, 50 Hz notch, 0.5 Hz high-pass, 40 Hz low-pass, 200 + 800 ms median baseline',
  );
  expect(describeChain(25, { ...notchAt(60), bandPass })).toBe('60 Hz notch at 10 Hz, 0.5 Hz high-pass');
  expect(describeChain(500, only({}))).toBe('no filters');
});
