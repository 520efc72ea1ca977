import { describe, expect, it } from 'vitest';
import { analyzeOnTwoThreads } from '../../src/cli/analyze-quickly.ts';
import { DEFAULT_DETECTOR, DETECTOR_NAMES } from '../../src/dsp/detectors/settings.ts';
import { analyzeSignal } from '../../src/dsp/engine/analyze.ts';
import { DEFAULT_ENGINE } from '../../src/dsp/engine/types.ts';
import { MILLIVOLTS } from '../../src/dsp/signal.ts';
import { kindsOf, play } from '../dsp/engine/support.ts';

const missing = () => Number.NaN;
const SCENES = [
  { forS: 30, rhythm: 'ventricular-beats', muscleMv: 0.02, humMv: 0.1 },
  { forS: 0.2, spoil: missing },
  { forS: 15, rhythm: 'vf' },
  { forS: 3, spoil: missing },
  { forS: 15, rhythm: 'sinus' },
  { forS: 8, rhythm: 'asystole' },
];

/** Many pieces: segments longer than one, at a rate that is decimated, and a run of very short ones. */
const signal = {
  scale: MILLIVOLTS,
  segments: [
    ...[8000, 1000.5, 25].map((rateHz, i) => ({ startS: 100 * i, rateHz, samples: play(rateHz, SCENES) })),
    ...Array.from({ length: 20 }, (_, i) => ({
      startS: 300 + 10 * i,
      rateHz: 250,
      samples: play(250, [{ forS: i / 4 }]),
    })),
  ],
};
const using = (name) => ({ settings: { ...DEFAULT_ENGINE, detector: { ...DEFAULT_DETECTOR, name } } });

describe('the analysis on two threads', () => {
  it.each(DETECTOR_NAMES)('finds just what one thread does, with the %s detector', async (name) => {
    const alone = analyzeSignal(signal, using(name));
    expect(kindsOf(alone)).toEqual(expect.arrayContaining(['vf', 'lead-off', 'gap']));
    expect(await analyzeOnTwoThreads(signal, using(name))).toEqual(alone);
  });

  it('fails, and does not wait for ever, when the second thread does', async () => {
    await expect(analyzeOnTwoThreads(signal, using('unknown'))).rejects.toThrow('is not a function');
  });
});
