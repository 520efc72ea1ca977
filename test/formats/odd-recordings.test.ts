import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyzeSignal } from '../../src/dsp/engine/analyze.ts';
import { filterAligned } from '../../src/dsp/filters/chain.ts';
import { DEFAULT_CHAIN } from '../../src/dsp/filters/settings.ts';
import { segmentEndS } from '../../src/dsp/signal.ts';
import { InputError } from '../../src/formats/input-error.ts';
import { buildReport } from '../../src/formats/report/report.ts';
import { WRITERS, writeRecording } from '../../src/formats/write.ts';
import { assertProperty } from '../support/fuzz.ts';
import { MV, openFiles, segment, written } from './support.ts';

/** Far more than a few thousand samples and their gaps need, and far less than a disk. */
const MOST_BYTES = 20e6;

const part = fc.record({
  gapS: fc.constantFrom(0, 0, 0.001, 3, 400, 1.5e7),
  rateHz: fc.constantFrom(250, 250, 250, 20, 33.3, 2000),
  length: fc.constantFrom(1, 2, 50, 2000),
  gain: fc.constantFrom(1, 1, 0, -1e-300, 1e6, 1e300),
  holeEvery: fc.constantFrom(2, 300, 5000),
});
const mark = fc.record({
  timeS: fc.constantFrom(-5, 0, 1, 1e12),
  kind: fc.constantFrom('note', 'alarm'),
  text: fc.string({ unit: 'binary' }),
});

/** Odd rates, lengths, sizes and gaps that a reader lets through. */
const recording = fc
  .tuple(fc.array(part, { minLength: 1, maxLength: 3 }), fc.array(mark, { maxLength: 2 }))
  .map(([parts, marks]) => {
    const segments = [];
    for (const { gapS, rateHz, length, gain, holeEvery } of parts) {
      const values = MV.slice(0, length).map((mv, i) => ((i + 1) % holeEvery ? gain * mv : Number.NaN));
      segments.push(segment(values, rateHz, segments.length ? segmentEndS(segments.at(-1)) + gapS : 0));
    }
    return { ...openFiles(written('a.json', { segments })), marks };
  });

function analysed(opened) {
  const analysis = analyzeSignal(opened);
  const filtered = opened.segments.map(({ samples, rateHz }) =>
    filterAligned(samples, rateHz, DEFAULT_CHAIN),
  );
  return { ...opened, analysis, filtered, beats: analysis.beats };
}

function expectBounded({ chunks }) {
  let bytes = 0;
  for (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes > MOST_BYTES) break;
  }
  expect(bytes).toBeLessThan(MOST_BYTES);
}

it.each(WRITERS.map(({ extension }) => extension))(
  'whatever opens is written as %s, or refused with a reason',
  (extension) => {
    const check = (opened) => {
      const data = analysed(opened);
      try {
        writeRecording(`a${extension}`, data).forEach(expectBounded);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    };
    assertProperty(fc.property(recording, check), 10);
  },
);

it('whatever opens makes a report', async () => {
  const check = async (opened) =>
    expectBounded(
      await buildReport('a.pdf', {
        ...analysed(opened),
        title: 'a',
        paper: 'a4',
        describeFilters: () => 'none',
      }),
    );
  await assertProperty(fc.asyncProperty(recording, check), 5);
});
