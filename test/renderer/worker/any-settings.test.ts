import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DETECTOR_NAMES } from '../../../src/dsp/detectors/settings.ts';
import { MILLIVOLTS } from '../../../src/dsp/signal.ts';
import { synthesize } from '../../../src/dsp/synth/generator.ts';
import { RANGES } from '../../../src/protocol/ranges.ts';
import { applyPatch, DEFAULT_SETTINGS } from '../../../src/protocol/settings.ts';
import { settingsSchema } from '../../../src/protocol/settings-schema.ts';
import { LiveAnalysis } from '../../../src/renderer/worker/live-analysis.ts';
import { assertProperty } from '../../support/fuzz.ts';

const DURATION_S = 8;

const either = ({ min, max }) => fc.constantFrom(min, max);
const some = (fields) => fc.record(fields, { requiredKeys: [] });

const stopBand = fc
  .tuple(fc.constantFrom(0, 1e-9, 1e-5, 0.001, 9.999, 50, 1e300), fc.constantFrom(1e-9, 1, 1e300))
  .map(([lowHz, widthHz]) => ({ lowHz, highHz: lowHz + widthHz }))
  .filter(({ lowHz, highHz }) => lowHz < highHz);

const patch = fc.record({
  chain: some({
    dcRemoval: some({ enabled: fc.boolean(), cutoffHz: either(RANGES.dcCutoffHz) }),
    notch: some({ q: either(RANGES.notchQ) }),
    stopBands: fc.array(stopBand, { maxLength: 2 }),
    bandPass: some({ lowHz: either(RANGES.bandLowHz), highHz: either(RANGES.bandHighHz) }),
    baseline: some({ firstMs: either(RANGES.medianMs), secondMs: either(RANGES.medianMs) }),
  }),
  engine: fc.record({
    rateIntervals: either(RANGES.rateCount),
    detector: fc.record({
      name: fc.constantFrom(...DETECTOR_NAMES),
      adaptive: some({ sensitivity: either(RANGES.sensitivity) }),
      fixed: some({ level: either(RANGES.fixedLevel), minDistanceMs: either(RANGES.minDistanceMs) }),
      percentile: some({
        smoothingMs: either(RANGES.smoothingMs),
        percentile: either(RANGES.percentile),
        windowS: either(RANGES.percentileWindowS),
        middlePercent: either(RANGES.middlePercent),
        minDistanceS: either(RANGES.rrS),
        minRrS: either(RANGES.rrS),
        maxRrS: either(RANGES.rrS),
        rateMedianCount: either(RANGES.rateCount),
      }),
    }),
  }),
});

it('gives a finite trace and ordered beats at the extremes of the settings that main accepts', () => {
  const check = (chosen, rateHz) => {
    const messages = [];
    const settings = settingsSchema.parse(applyPatch(DEFAULT_SETTINGS, chosen));
    const analysis = new LiveAnalysis(1, settings, (message) => messages.push(message));
    const { samples } = synthesize({ rateHz, durationS: DURATION_S });
    analysis.take({ type: 'segment', startS: 0, rateHz, scale: MILLIVOLTS });
    analysis.take({ type: 'samples', data: samples });
    analysis.take({ type: 'segment-end' });
    const trace = messages.flatMap(({ filtered = [] }) => [...filtered]);
    expect(trace.filter((mv) => Math.abs(mv) < 100).length).toBe(samples.length);
    const timesS = messages.flatMap(({ beat }) => beat?.timeS ?? []);
    expect(timesS.every((timeS, i) => timeS > (timesS[i - 1] ?? -1) && timeS <= DURATION_S)).toBe(true);
  };
  assertProperty(fc.property(patch, fc.constantFrom(RANGES.rateHz.min, 25, 100, 360, 2000), check), 40);
});
