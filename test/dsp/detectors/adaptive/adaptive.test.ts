import { describe, expect, it } from 'vitest';
import { matchBeats } from '../../../../bench/accuracy/scorer.ts';
import { synthesize } from '../../../../src/dsp/synth/generator.ts';
import { analyze, detect, errors, NO_ERRORS, signalOf, sine, whiteNoise } from './support.ts';

const RATE_HZ = 250;
const ecg = (options = {}) => synthesize({ rateHz: RATE_HZ, durationS: 40, muscleMv: 0.02, ...options });
const timesOf = (beats) => beats.map(({ timeS }) => timeS);

describe('live use', () => {
  it.each([50, 200, 2000])('shows each beat within 0.5 s and settles it within 2.5 s at %d Hz', (rateHz) => {
    const { samples, beats } = ecg({ rateHz, rhythm: 'ventricular-beats' });
    const shownAtS = new Map();
    const watch = (detector, nowS) => {
      for (const timeS of detector.provisionalS()) if (!shownAtS.has(timeS)) shownAtS.set(timeS, nowS);
    };
    const found = detect(samples, rateHz, { watch });
    const shown = [...shownAtS].map(([timeS, atS]) => ({ timeS, atS }));
    const { pairs } = matchBeats(beats, shown);
    const prompt = pairs.filter(([beat, { atS }]) => atS - beat.timeS <= 0.5);
    expect(prompt.length).toBeGreaterThanOrEqual(0.95 * beats.length);
    expect(Math.max(...found.map(({ timeS, finalAtS }) => finalAtS - timeS))).toBeLessThan(2.5);
  });

  it.each([1, 2, 3, 4])('finds every beat of a 6 s strip, the first too (seed %d)', (seed) => {
    const { samples, beats } = ecg({ durationS: 6, seed, bpm: 45 + 20 * seed, wanderMv: 0.2 });
    expect(errors(beats, analyze(samples, RATE_HZ).beats, 0, 5.9)).toEqual(NO_ERRORS);
  });

  it('finds the same beats however the samples are cut', () => {
    const { samples } = ecg({ rhythm: 'af', muscleMv: 0.1 });
    const [whole, ...others] = [samples.length, 1, 7, 3000].map((blockSamples) =>
      timesOf(detect(samples, RATE_HZ, { blockSamples })),
    );
    expect(whole.length).toBeGreaterThan(40);
    for (const timesS of others) expect(timesS).toEqual(whole);
  });
});

describe('polarity, scale and offset', () => {
  const { samples, beats } = ecg({ rhythm: 'ventricular-beats', muscleMv: 0.05, wanderMv: 0.3 });

  it.each([
    ['inverted', -1, 0],
    ['in volts', 1e-3, 0],
    ['in volts around half the supply', 1e-3, 1.65],
    ['in ADC counts', 1365, 2048],
    ['in inverted 24-bit counts', -2e4, 8e6],
  ])('gives the same times for a signal %s', (_, gain, offset) => {
    const plain = timesOf(detect(samples, RATE_HZ));
    const changed = samples.map((value) => gain * value + offset);
    expect(plain).toHaveLength(beats.length);
    expect(timesOf(detect(changed, RATE_HZ))).toEqual(plain.map((timeS) => expect.closeTo(timeS, 6)));
  });
});

describe('recovery', () => {
  it.each([
    ['swings between the rails', (timeS) => 10 * Math.sign(sine(1.7, timeS))],
    ['rests on a rail', () => 10],
    ['rattles between the rails', (timeS) => 50 * Math.sign(sine(4.3, timeS) + sine(7.1, timeS))],
  ])('is right again within 3 s after the input %s', (_, artefact) => {
    for (const endS of [15.5, 17.2, 25]) {
      const { samples, beats } = ecg();
      const hit = signalOf(RATE_HZ, 40, (timeS, i) =>
        timeS > 15 && timeS < endS ? artefact(timeS) : samples[i],
      );
      expect(errors(beats, analyze(hit, RATE_HZ).beats, endS + 3, 39.9)).toEqual(NO_ERRORS);
    }
  });

  it.each([5, 1 / 5])('follows a change of amplitude by a factor of %d', (factor) => {
    for (const atS of [20, 20.3, 20.6]) {
      const { samples, beats } = ecg();
      const changed = samples.map((value, i) => (i > atS * RATE_HZ ? factor * value : value));
      const found = analyze(changed, RATE_HZ).beats;
      expect(errors(beats, found, atS + 1, 39.9)).toEqual(NO_ERRORS);
    }
  });
});

describe('timing', () => {
  it('times R peaks between the samples at 200 Hz', () => {
    const { samples, beats } = synthesize({ rateHz: 200, durationS: 60 });
    const { pairs } = matchBeats(beats, detect(samples, 200));
    expect(pairs).toHaveLength(beats.length);
    const offsetsMs = pairs.map(([truth, found]) => 1000 * (found.timeS - truth.timeS));
    // Rounding to the nearest sample would spread them over 5 ms.
    expect(Math.max(...offsetsMs) - Math.min(...offsetsMs)).toBeLessThan(1);
    expect(Math.abs(offsetsMs[0])).toBeLessThan(3);
  });

  it.each([30, 40, 60, 80, 100, 120, 140, 160, 180, 200, 225, 250])(
    'reads a steady %d bpm within 0.05 bpm, with no variability',
    (bpm) => {
      const { samples } = synthesize({ rateHz: RATE_HZ, durationS: 30, bpm, breathing: 0 });
      const { heartRate, beats } = analyze(samples, RATE_HZ);
      expect(Math.abs(heartRate.meanBpm - bpm)).toBeLessThan(0.05);
      const offMs = beats.slice(1).map(({ timeS }, i) => Math.abs(timeS - beats[i].timeS - 60 / bpm) * 1000);
      expect(Math.max(...offMs)).toBeLessThan(1.5);
    },
  );
});

describe('waves that are no beats', () => {
  /** EC13's test: a 1 mV, 100 ms triangle, and a 180 ms half sine that ends 350 ms after its start. */
  const tallT = (heightMv, bpm) => (timeS) => {
    const sinceS = (timeS + 0.3) % (60 / bpm);
    if (sinceS < 0.1) return 1 - Math.abs(sinceS - 0.05) / 0.05;
    return sinceS > 0.17 && sinceS < 0.35 ? heightMv * Math.sin((Math.PI * (sinceS - 0.17)) / 0.18) : 0;
  };

  it.each([100, 250, 500])('does not count a T wave of up to 1.2 mV at %d Hz', (rateHz) => {
    for (const heightMv of [0.6, 0.9, 1.2]) {
      for (const bpm of [60, 80]) {
        const { heartRate } = analyze(signalOf(rateHz, 30, tallT(heightMv, bpm)), rateHz);
        expect(heartRate.meanBpm).toBeCloseTo(bpm, 1);
      }
    }
  });

  it.each([25, 50, 100, 250, 1000])('finds the beats under mains hum at %d Hz', (rateHz) => {
    for (const mainsHz of [50, 60]) {
      const { samples, beats } = ecg({ rateHz, mainsHz, humMv: 0.4 });
      expect(errors(beats, detect(samples, rateHz), 3, 39.8)).toEqual(NO_ERRORS);
    }
  });
});

describe('sensitivity', () => {
  it('trades missed beats against false ones', () => {
    const { samples } = ecg({ durationS: 120, rhythm: 'af' });
    const noise = whiteNoise(RATE_HZ, 120, 0.45);
    const noisy = samples.map((value, i) => (i < 10 * RATE_HZ ? value : value + noise[i]));
    const [low, usual, high] = [-1, 0, 1].map(
      (sensitivity) => detect(noisy, RATE_HZ, { sensitivity }).length,
    );
    expect(low).toBeLessThan(usual);
    expect(usual).toBeLessThan(high);
  });
});
