import { describe, expect, it } from 'vitest';
import { VtWatcher } from '../../../src/dsp/episodes/vt.ts';
import { BeatShape } from '../../../src/dsp/rhythm/labels/shape.ts';

/** Whether beats with these labels raise VT. `formOf` gives each beat's form a number. */
function raisesVt(labels, { bpm = 130, formOf = () => 1 } = {}) {
  const watcher = new VtWatcher();
  return [...labels].some((label, beat) => {
    const timeS = (60 * beat) / bpm;
    const shape = new BeatShape();
    for (const i of shape.qrs.keys()) shape.qrs[i] = Math.sin((formOf(beat) * i) / 3.5);
    watcher.addBeat({ timeS, label, followsPrevious: true }, shape);
    return watcher.check({ nowS: timeS, isActive: () => false }) !== null;
  });
}

describe('VT', () => {
  it('takes six ventricular beats in a row', () => {
    expect(raisesVt('NVVVVVVN')).toBe(true);
    expect(raisesVt('NVVVVVNVVVVVN')).toBe(false);
  });

  it('is faster than 100 bpm', () => {
    expect(raisesVt('VVVVVVVV', { bpm: 102 })).toBe(true);
    expect(raisesVt('VVVVVVVV', { bpm: 98 })).toBe(false);
  });

  it('may hold two uncertain beats, and more only above 150 bpm', () => {
    expect(raisesVt('VQVQVV')).toBe(true);
    expect(raisesVt('VQVQVQ')).toBe(false);
    expect(raisesVt('QQQQQQ', { bpm: 155 })).toBe(true);
  });

  it('may alternate between two forms, but is not a row of unlike swings', () => {
    expect(raisesVt('VVVVVVVV', { formOf: (beat) => 1 + (beat % 2) })).toBe(true);
    expect(raisesVt('VVVVVVVV', { formOf: (beat) => 1 + beat })).toBe(false);
  });
});
