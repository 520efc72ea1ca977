import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FilterChain, filterAligned } from '../../../src/dsp/filters/chain.ts';
import { RunningMedian } from '../../../src/dsp/filters/running-median.ts';
import { BASELINE_MODES, DEFAULT_CHAIN } from '../../../src/dsp/filters/settings.ts';
import { median } from '../../../src/dsp/statistics.ts';
import { synthesize } from '../../../src/dsp/synth/generator.ts';
import { RANGES } from '../../../src/protocol/ranges.ts';
import { assertProperty } from '../../support/fuzz.ts';
import { inPieces, largest, minus, RATES_HZ } from './support.ts';

const withBaseline = (mode) => ({ ...DEFAULT_CHAIN, baseline: { ...DEFAULT_CHAIN.baseline, mode } });
/** R peaks at 0.4 s, 1.4 s and so on, which is on a sample at every rate. */
const metronome = (rateHz, durationS) => synthesize({ rateHz, durationS, bpm: 60, breathing: 0 }).samples;

describe.each(RATES_HZ)('the default chain at %d Hz', (rateHz) => {
  const filter = (samples, settings = DEFAULT_CHAIN) => filterAligned(samples, rateHz, settings);

  it('gives exactly zero for a constant, from the first sample on', () => {
    expect(largest(new FilterChain(rateHz, DEFAULT_CHAIN).process(new Float64Array(rateHz).fill(2048)))).toBe(
      0,
    );
  });

  it.each(['two-median', 'off'])('starts with no swing, even on an R peak (baseline: %s)', (mode) => {
    const signal = metronome(rateHz, 25).map((mv) => mv + 1650);
    for (const startS of [20, 20.4, 20.68]) {
      const first = Math.round(startS * rateHz);
      const settled = filter(signal, withBaseline(mode)).subarray(first);
      const errorMv = minus(filter(signal.subarray(first), withBaseline(mode)), settled);
      expect(largest(errorMv.subarray(Math.ceil(0.2 * rateHz)))).toBeLessThan(0.1);
    }
  });

  it.each(BASELINE_MODES)('puts each R peak back on its own sample (baseline: %s)', (mode) => {
    const beat = filter(metronome(rateHz, 6), withBaseline(mode)).subarray(4 * rateHz, 5 * rateHz);
    expect(Math.abs(beat.indexOf(largest(beat)) - 0.4 * rateHz)).toBeLessThanOrEqual(1);
    expect(largest(beat)).toBeGreaterThan(0.85);
  });

  it('is as late as docs/signal.md says', () => {
    const [two, single, none] = BASELINE_MODES.map(
      (mode) => (1000 * new FilterChain(rateHz, withBaseline(mode)).delaySamples) / rateHz,
    );
    expect(Math.abs(two - 505)).toBeLessThanOrEqual(25);
    expect(Math.abs(single - 105)).toBeLessThanOrEqual(25);
    expect(none).toBeLessThanOrEqual(12);
  });

  it('shows a sample with no reading as a hole in its own place, and nowhere else', () => {
    const signal = metronome(rateHz, 6);
    const clean = filter(signal);
    const holes = [3 * rateHz, 4 * rateHz, 5 * rateHz];
    [signal[holes[0]], signal[holes[1]], signal[holes[2]]] = [Number.NaN, Infinity, -1e300];
    const output = filter(signal);
    expect([...output.keys()].filter((i) => Number.isNaN(output[i]))).toEqual(holes);
    expect(largest(minus(output, clean).filter(Number.isFinite))).toBeLessThan(0.01);
  });

  it('does not swing when the leads come back at another level', () => {
    const signal = metronome(rateHz, 10).map((mv, i) => (i < 5 * rateHz ? mv : mv + 300));
    const output = filter(signal.fill(Number.NaN, 3 * rateHz, 5 * rateHz));
    expect(largest(output.subarray(5 * rateHz))).toBeLessThan(1.2);
  });
});

describe('with any settings that the controls allow', () => {
  const within = ({ min, max }) => fc.double({ min, max, noNaN: true });
  const edgeHz = fc.integer({ min: 0, max: 1200 });
  const settings = fc.record({
    dcRemoval: fc.record({ enabled: fc.boolean(), cutoffHz: within(RANGES.dcCutoffHz) }),
    notch: fc.record({ mainsHz: fc.constantFrom(0, 50, 60), q: within(RANGES.notchQ) }),
    stopBands: fc.array(fc.record({ lowHz: edgeHz, highHz: edgeHz }), { maxLength: 2 }),
    bandPass: fc.record({
      enabled: fc.boolean(),
      lowHz: within(RANGES.bandLowHz),
      highHz: within(RANGES.bandHighHz),
    }),
    baseline: fc.record({
      mode: fc.constantFrom(...BASELINE_MODES),
      firstMs: within(RANGES.medianMs),
      secondMs: within(RANGES.medianMs),
    }),
  });
  const rate = fc.oneof(
    fc.constantFrom(...RATES_HZ),
    fc.integer({ min: 20, max: 130 }),
    within({ min: 20, max: 2000 }),
  );
  const sizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });

  it('the output stays bounded, and is the same however the input is cut', () => {
    const property = fc.property(rate, settings, sizes, (rateHz, chosen, cuts) => {
      const { samples } = synthesize({ rateHz, durationS: 4, humMv: 0.3, muscleMv: 0.1 });
      const whole = new FilterChain(rateHz, chosen).process(samples);
      const chain = new FilterChain(rateHz, chosen);
      const cut = inPieces(samples, [0, ...cuts], (piece) => chain.process(piece));
      expect(largest(whole)).toBeLessThan(4);
      expect(largest(minus(whole, cut))).toBe(0);
    });
    assertProperty(property, 300);
  });
});

it('filters a signal that is shorter than the delay', () => {
  expect([...filterAligned(new Float64Array(0), 500, DEFAULT_CHAIN)]).toEqual([]);
  expect([...filterAligned(Float64Array.of(7, 7, 7), 500, DEFAULT_CHAIN)]).toEqual([0, 0, 0]);
});

it('has a running median that agrees with sorting', () => {
  const property = fc.property(fc.nat(8), fc.array(fc.integer({ min: -5, max: 5 })), (half, values) => {
    const length = 2 * half + 1;
    const padded = [...Array(length - 1).fill(0), ...values];
    const output = Float64Array.from(values);
    new RunningMedian(length).process(output);
    expect([...output]).toEqual(values.map((_, i) => median(padded.slice(i, i + length))));
  });
  assertProperty(property);
});
