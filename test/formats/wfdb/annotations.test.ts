import { describe, expect, it } from 'vitest';
import { readAnnotations, writeAnnotations } from '../../../src/formats/wfdb/annotations.ts';
import { MICROVOLTS, openFiles, written } from '../support.ts';
import { words } from './support.ts';

const [NORMAL, PVC, NOISE, NOTE, RHYTHM, SKIP, NUM, SUB, CHN, AUX] = [1, 5, 14, 22, 28, 59, 60, 61, 62, 63];
const word = (code, value = 0) => words([(code << 10) | value]);
const aux = (text) =>
  Buffer.concat([word(AUX, text.length), Buffer.from(text), Buffer.alloc(text.length & 1)]);
const file = (...parts) => Buffer.concat([...parts, word(0)]);
const open = (bytes) =>
  openFiles({ 'r.hea': 'r 1 250\nr.dat 16', 'r.dat': words(MICROVOLTS), 'r.atr': bytes });

describe('annot(5), the MIT format', () => {
  const unused = [word(NUM, 1), word(CHN, 1)];
  const rest = [word(SUB, 2), word(RHYTHM, 50), aux('(AFIB'), word(SKIP), words([1, 4464]), word(PVC)];
  const bytes = file(word(NORMAL, 100), ...unused, ...rest);
  const annotations = [
    { sample: 100, symbol: 'N', subtype: 2, aux: '' },
    { sample: 150, symbol: '+', subtype: 0, aux: '(AFIB' },
    { sample: 70_150, symbol: 'V', subtype: 0, aux: '' },
  ];

  it('reads codes, intervals, subtypes, skips and texts', () => {
    expect(readAnnotations(bytes)).toEqual(annotations);
  });

  it('writes the same bytes, without the fields that we do not use', () => {
    expect(Buffer.from(writeAnnotations(annotations))).toEqual(file(word(NORMAL, 100), ...rest));
  });

  it('gives a record its beats and marks, within its length', () => {
    expect(open(bytes)).toMatchObject({
      beats: [{ timeS: 0.4, label: 'N' }],
      marks: [{ timeS: 0.6, text: 'Rhythm labelled in the file: atrial fibrillation' }],
      warnings: [],
    });
  });

  it('end of file: keeps what stands before a cut, with a warning', () => {
    expect(open(bytes.subarray(0, 5))).toMatchObject({
      beats: [{ timeS: 0.4 }],
      warnings: [expect.stringMatching(/"r.atr" is cut off/)],
    });
  });

  it.each([
    ['unreadable', word(SUB, 1023), false],
    ['unreadable in both signals', word(SUB, 0x33), false],
    ['our text U alone', aux('U'), false],
    ['noisy', word(SUB, 3), true],
  ])('SUB: a noise mark that says %s lets an interval span it or not', (_, field, followsPrevious) => {
    const { beats } = open(file(word(NORMAL, 100), word(NOISE, 100), field, word(NORMAL, 100)));
    expect(beats[1]).toEqual({ timeS: 1.2, label: 'N', followsPrevious });
  });

  it('SUB: our break between beats is an unreadable mark, not a clean one', () => {
    const beats = [1, 3].map((timeS) => ({ timeS, label: 'N', followsPrevious: false }));
    expect(written('r.hea', { beats })['r.atr']).toEqual(
      file(word(NORMAL, 250), word(NOISE, 250), word(SUB, 1023), aux('U'), word(NORMAL, 250)),
    );
  });

  it('CHN: a beat marked on two signals is one beat', () => {
    expect(open(file(word(NORMAL, 100), word(NORMAL), word(CHN, 1))).beats).toHaveLength(1);
  });

  it('notes at sample 0: the time resolution is used, and the definitions of codes are not shown', () => {
    const table = [
      '## time resolution: 1000',
      '## annotation type definitions',
      '42 X a code of our own',
      '## end of definitions',
    ].flatMap((text) => [word(NOTE), aux(text)]);
    const nullAnnotation = [word(SKIP), words([-1, -1]), word(0, 1)];
    expect(
      open(file(...table, ...nullAnnotation, word(NORMAL, 500), word(NOTE), aux('2 pills'))),
    ).toMatchObject({
      beats: [{ timeS: 0.5 }],
      marks: [{ timeS: 0.5, text: '2 pills' }],
    });
  });

  it('notes at sample 0: ours moves to sample 1, where other readers show it', () => {
    const marks = [{ timeS: 0, kind: 'note', text: 'a' }];
    expect(written('r.hea', { marks })['r.atr']).toEqual(file(word(NOTE, 1), aux('Note: a')));
  });
});

it('annot(5), the AHA format: is left out with a warning, and not misread', () => {
  const block = Buffer.concat([Buffer.from('\0N'), words([1, 1100, 1]), Buffer.alloc(8)]);
  expect(open(block)).toMatchObject({ beats: [], marks: [], warnings: [expect.stringMatching(/AHA/)] });
});
