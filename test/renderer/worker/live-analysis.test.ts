import { describe, expect, it } from 'vitest';
import { filterAligned } from '../../../src/dsp/filters/chain.ts';
import { synthesize } from '../../../src/dsp/synth/generator.ts';
import { applyPatch, DEFAULT_SETTINGS } from '../../../src/protocol/settings.ts';
import { LiveAnalysis } from '../../../src/renderer/worker/live-analysis.ts';

function open() {
  const filtered = [];
  const analysis = new LiveAnalysis(1, DEFAULT_SETTINGS, (message) =>
    filtered.push(...(message.filtered ?? [])),
  );
  const segment = (startS, rateHz = 200) =>
    analysis.take({ type: 'segment', startS, rateHz, scale: { unit: 'mV', mvPerUnit: 1 } });
  const play = (durationS, options) => {
    const { samples } = synthesize({ rateHz: 200, durationS, ...options });
    for (let at = 0; at < samples.length; at += 37)
      analysis.take({ type: 'samples', data: samples.subarray(at, at + 37) });
    return samples;
  };
  return { analysis, filtered, segment, play };
}

describe('the live analysis', () => {
  it('draws the same filtered signal that an export holds', () => {
    const { analysis, filtered, segment, play } = open();
    segment(0);
    const samples = play(10);
    analysis.take({ type: 'segment-end' });
    expect(filtered.map(Math.fround)).toEqual([...filterAligned(samples, 200, DEFAULT_SETTINGS.chain)]);
  });

  it('says that its HRV includes possible AF until that has left the last five minutes', () => {
    const { analysis, segment, play } = open();
    segment(0);
    const includesAfAfter = (durationS, rhythm) => {
      play(durationS, { rhythm });
      return analysis.variability().includesAf;
    };
    expect(includesAfAfter(30, 'sinus')).toBe(false);
    expect(includesAfAfter(90, 'af')).toBe(true);
    expect(includesAfAfter(270, 'sinus')).toBe(true);
    expect(includesAfAfter(70, 'sinus')).toBe(false);
  });

  it('keeps the filtered signal in step when a filter is changed', () => {
    const { analysis, filtered, segment, play } = open();
    segment(0);
    play(5);
    analysis.update(applyPatch(DEFAULT_SETTINGS, { chain: { baseline: { secondMs: 400 } } }));
    play(5);
    analysis.take({ type: 'segment-end' });
    expect(filtered).toHaveLength(2000);
  });

  it('takes no interval across a gap', () => {
    const { analysis, segment, play } = open();
    for (const startS of [0, 30.4]) {
      segment(startS);
      play(30, { breathing: 0 });
    }
    expect(analysis.variability().hrv.rmssd.value).toBeLessThan(2);
  });

  it('covers the last five minutes, and starts afresh when the sample rate goes up', () => {
    const { analysis, segment, play } = open();
    segment(0, 50);
    play(400, { rateHz: 50, bpm: 60 });
    expect(Math.abs(analysis.variability().counts.N - 300)).toBeLessThan(10);
    expect(analysis.variability().hrv.sdnn.value).toBeNull();
    segment(401);
    play(60);
    expect(analysis.variability().hrv.sdnn.value).toBeGreaterThan(0);
  });

  it('gives no mean for a capture that was mostly flat', () => {
    const { analysis, segment, play } = open();
    segment(0);
    play(15);
    play(45, { rhythm: 'asystole' });
    analysis.take({ type: 'segment-end' });
    expect(analysis.vitals(true)).toMatchObject({ segmentBpm: null, fresh: false });
  });
});
