import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import wavefile from 'wavefile';
import { segmentEndS } from '../../src/dsp/signal.ts';
import { InputError } from '../../src/formats/input-error.ts';
import { isUsableRate } from '../../src/formats/limits.ts';
import type { Recording } from '../../src/formats/recording.ts';
import { Cursor } from '../../src/formats/text/cursor.ts';
import { readDecimal } from '../../src/formats/text/decimal.ts';
import { TextBuilder } from '../../src/formats/text/text-builder.ts';
import { assertProperty } from '../support/fuzz.ts';
import { edfFile, NOTES } from './edf/support.ts';
import {
  COUNTS,
  clock,
  comma,
  expectNear,
  MV,
  openFiles,
  samplesOf,
  segment,
  shapeOf,
  table,
  written,
} from './support.ts';

const RUNS = 120;

const [mv, counts] = [MV.slice(0, 120), COUNTS.slice(0, 120)];
const OURS = {
  segments: [segment(mv, 50), segment(mv, 50, 4)],
  beats: [1, 2, 5].map((timeS) => ({ timeS, label: 'N', followsPrevious: timeS === 2 })),
  marks: [{ timeS: 1, kind: 'note', text: 'note' }],
  startedAtMs: 1.7e12,
};
const sound = new wavefile.WaveFile();
sound.fromScratch(2, 1000, '24', [counts, counts]);

const SAMPLES = {
  'a table': {
    'a.csv': table(['# fs=250', 'time;ecg (mV)'], mv, (v, row) => comma(row / 250).concat(';', comma(v))),
  },
  'a stamped log': {
    'a.txt': table([], counts, (v, row) => `${clock(32 * (row >> 3))} -> ${row % 50 ? v : '!'}`),
  },
  'one line': { 'a.txt': `Sample rate,250\n${counts}` },
  'a JSON array': { 'a.json': JSON.stringify(COUNTS.slice(0, 1100)) },
  'JSON objects': { 'a.json': JSON.stringify({ unit: 'mV', data: mv.map((v, row) => ({ t: 4 * row, v })) }) },
  WAV: { 'a.wav': sound.toBuffer() },
  BDF: {
    'a.bdf': edfFile({
      isBdf: true,
      reserved: 'BDF+D',
      signals: [{ samples: 120 }, NOTES],
      records: [0, 5].map((onset) => [counts, `+${onset}\x14\x14a\x14`]),
    }),
  },
  'WFDB in segments': {
    'm.hea': 'm/3 2 250 130\na 60\n~ 10\na 60',
    'a.hea': 'a 2 250 60\na.dat 212x1:0+0 200(0)/mV 12 0 0 0 0 II\na.dat 212',
    'a.dat': counts.concat(counts),
  },
  ...Object.fromEntries(
    ['csv', 'json', 'edf', 'hea'].map((kind) => [`our .${kind}`, written(`a.${kind}`, OURS)]),
  ),
};

const WORDS = [
  '0',
  '-1',
  '99999999',
  '1e308',
  '1e-300',
  '1e999',
  'NaN',
  '\n',
  ',',
  '"',
  '[',
  '{',
  ']',
  '.',
  ':',
  ' ',
  '\0\0\0\0',
  '\xff\xff\xff\x7f',
  '__proto__',
];
const edit = fc.record({
  file: fc.nat(2),
  place: fc.nat(),
  how: fc.constantFrom('overwrite', 'insert', 'replace a number', 'delete', 'cut', 'repeat'),
  word: fc.oneof(
    fc.constantFrom(...WORDS),
    fc.uint8Array({ minLength: 1, maxLength: 4 }).map((bytes) => String.fromCharCode(...bytes)),
  ),
});

function damaged(files, edits) {
  const texts = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString('latin1'),
  ]);
  for (const { file, place, how, word } of edits) {
    const entry = texts[file % texts.length];
    // Half of the edits fall in the header.
    const at = (place >> 1) % (1 + Math.min(entry[1].length, place & 1 ? 768 : Number.POSITIVE_INFINITY));
    const rest = entry[1].slice(at);
    entry[1] =
      entry[1].slice(0, at) +
      {
        overwrite: word + rest.slice(word.length),
        insert: word + rest,
        'replace a number': rest.replace(/\d+/, word),
        delete: rest.slice(word.length),
        cut: '',
        repeat: rest.slice(0, 200) + rest,
      }[how];
  }
  return Object.fromEntries(texts.map(([name, text]) => [name, Buffer.from(text, 'latin1')]));
}

/** Either one line that tells the user why not, or a recording that the rest of the program can rely on. */
function expectSoundOrRefused(files, options) {
  let recording: Recording;
  try {
    recording = openFiles(files, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^\P{Cc}{10,}\.$/u);
    return;
  }
  const { segments, beats, marks, startedAtMs, scale, warnings } = recording;
  const samples = samplesOf(recording);
  expect(samples.length).toBeLessThan(50_000);
  expect(samples.every((value) => Math.abs(value) !== Number.POSITIVE_INFINITY)).toBe(true);
  for (const [index, { startS, rateHz }] of segments.entries()) {
    expect(isUsableRate(rateHz)).toBe(true);
    if (index === 0) expect(startS).toBe(0);
    else expect(startS).toBeGreaterThan(segmentEndS(segments[index - 1]) - 1e-5);
  }
  expect(beats.every(({ timeS }, index) => timeS >= (beats[index - 1]?.timeS ?? 0))).toBe(true);
  expect(marks.every(({ timeS }) => Number.isFinite(timeS))).toBe(true);
  expect(new Date(startedAtMs ?? 0).getTime()).not.toBeNaN();
  expect(scale.mvPerUnit === null || Number.isFinite(scale.mvPerUnit)).toBe(true);
  expect([scale.unit, ...warnings].join()).not.toMatch(/\p{Cc}/u);
}

describe('a damaged file opens soundly or is refused in one line', () => {
  it.each(Object.keys(SAMPLES))('%s', (kind) => {
    expect(openFiles(SAMPLES[kind]).segments.length).toBeGreaterThan(0);
    const options = fc.constantFrom({}, {}, { rateHz: 300 }, { channel: 1 });
    assertProperty(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), options, (edits, chosen) =>
        expectSoundOrRefused(damaged(SAMPLES[kind], edits), chosen),
      ),
      RUNS,
    );
  });

  it('any bytes under any name', () => {
    const name = fc.constantFrom('a.csv', 'a.json', 'a.wav', 'a.edf', 'a.hea', 'a.dat', 'a');
    assertProperty(
      fc.property(name, fc.uint8Array({ maxLength: 600, size: 'max' }), (key, bytes) =>
        expectSoundOrRefused({ [key]: bytes }, { rateHz: 250 }),
      ),
      RUNS,
    );
  });

  it('any timestamps', () => {
    const step = fc.oneof(
      { weight: 12, arbitrary: fc.constantFrom(0, 4, 4, 4, 5) },
      fc.integer({ min: -300, max: 300 }),
      fc.constantFrom(1e4, -1e9, 1e13),
    );
    assertProperty(
      fc.property(fc.array(step, { maxLength: 120, size: 'max' }), (steps) => {
        const timeOf = (row) => steps.slice(0, row).reduce((a, b) => a + b, 0);
        expectSoundOrRefused(
          { 'a.csv': table(['ms,ecg'], steps, (_, row) => `${timeOf(row)},${counts[row]}`) },
          {},
        );
      }),
      RUNS,
    );
  });
});

describe('whatever is written comes back', () => {
  const part = fc.record({
    gap: fc.integer({ min: 2, max: 3000 }),
    length: fc.integer({ min: 30, max: 120 }),
  });
  const signal = fc.record({
    rateHz: fc.constantFrom(25, 200, 360, 1000),
    gain: fc.constantFrom(1, -3.7, 1e-3, 1234.5),
    offset: fc.constantFrom(0, 2.5, -300),
    parts: fc.array(part, { minLength: 1, maxLength: 3 }),
  });

  it.each(['a.csv', 'a.json', 'a.edf', 'a.hea'])('from %s', (name) => {
    assertProperty(
      fc.property(signal, ({ rateHz, gain, offset, parts }) => {
        const segments = parts.map(({ length }, index) => {
          const first = parts.slice(0, index).reduce((sum, before) => sum + before.length + before.gap, 0);
          return segment(
            mv.slice(0, length).map((value) => gain * value + offset),
            rateHz,
            first / rateHz,
          );
        });
        const recording = openFiles(written(name, { segments }));
        expect(shapeOf(recording)).toEqual(shapeOf({ segments }));
        expectNear(
          samplesOf(recording),
          samplesOf({ segments }),
          /csv|json/.test(name) ? 0 : Math.abs(gain) / 2000,
        );
      }),
      RUNS,
    );
  });
});

it('reads any number to the same double as Number() does', () => {
  const spellings = [String, (value) => value.toExponential(18), (value) => value.toFixed(12)];
  assertProperty(
    fc.property(
      fc.oneof(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.integer().map((whole) => whole / 7e5),
      ),
      fc.constantFrom(...spellings),
      (value, spell) => {
        const cursor = new Cursor().load(Buffer.from(spell(value)));
        expect(readDecimal(cursor, 0x2e)).toBe(true);
        expect(cursor.value).toBe(Number(spell(value)));
      },
    ),
    20 * RUNS,
  );
});

it('writes any number so that it reads as the same double', () => {
  const short = fc.tuple(fc.integer(), fc.nat(12)).map(([whole, decimals]) => whole / 10 ** decimals);
  assertProperty(
    fc.property(fc.oneof(short, fc.double({ noNaN: true, noDefaultInfinity: true })), (value) => {
      const text = new TextBuilder();
      text.number(value);
      expect(Number.parseFloat(Buffer.from(text.take()).toString())).toBe(value + 0);
    }),
    20 * RUNS,
  );
});
