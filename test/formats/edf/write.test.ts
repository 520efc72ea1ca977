import { describe, expect, it } from 'vitest';
import { writeRecording } from '../../../src/formats/write.ts';
import { ecg, exportable, MV, openFiles, segment, written } from '../support.ts';

/** Takes our file apart by the offsets of the specification, without our reader. */
function parts(data) {
  const text = written('out.edf', data)['out.edf'].toString('latin1');
  const field = (at, width) => text.slice(at, at + width).trimEnd();
  const both = (at, width) => [0, 1].map((index) => field(256 + 2 * at + index * width, width));
  const [signalBytes, noteBytes] = both(216, 8).map((count) => 2 * count);
  const recordBytes = signalBytes + noteBytes;
  const notes = Array.from({ length: Number(field(236, 8)) }, (_, index) =>
    text.slice(768 + index * recordBytes + signalBytes, 768 + (index + 1) * recordBytes),
  );
  return { text, field, both, notes, recordBytes };
}
const listsOf = (notes) => notes.split('\0').filter(Boolean);
const note = (timeS, text) => ({ timeS, kind: 'note', text });

describe('the EDF+ that we write', () => {
  const startedAtMs = new Date(2024, 4, 6, 7, 8, 9, 250).getTime();

  it('2.1.3.1 to 4: has a header of printable ASCII, with both dates and every subfield', () => {
    const { text, field } = parts({ startedAtMs, scale: { unit: '°', mvPerUnit: null, rails: null } });
    expect(text.slice(0, 768)).toMatch(/^[ -~]+$/);
    expect([field(8, 80), field(88, 80), field(168, 24), field(192, 44)]).toEqual([
      'X X X X',
      'Startdate 06-MAY-2024 X X ECG_Monitor_1',
      '06.05.2407.08.09768',
      'EDF+C',
    ]);
  });

  it.each([
    [1984, '06.05.84', true],
    [1985, '06.05.85', false],
    [2084, '06.05.84', false],
    [2085, '06.05.yy', true],
  ])('2.1.3.2: keeps the year %d, and warns if two digits cannot say it', (year, date, warns) => {
    const data = { startedAtMs: new Date(year, 4, 6).getTime() };
    expect(parts(data).field(168, 8)).toBe(date);
    expect(openFiles(written('out.edf', data))).toMatchObject(data);
    expect(writeRecording('out.edf', exportable(data))[0].warnings).toEqual(
      warns ? [expect.stringContaining(`from ${year}`)] : [],
    );
  });

  it('2.1.3.5: leaves the dimension of an uncalibrated signal empty', () => {
    expect(parts({ scale: { unit: 'a.u.', mvPerUnit: null, rails: null } }).both(96, 8)).toEqual(['', '']);
  });

  it.each([250, 44_100, 768_000])(
    '2.1.2, 2.1.3.10: has whole records within 61440 bytes at %d Hz',
    (rateHz) => {
      const { text, notes, recordBytes } = parts({ segments: [segment(MV, rateHz)] });
      expect(recordBytes).toBeLessThanOrEqual(61_440);
      expect(text.length).toBe(768 + notes.length * recordBytes);
    },
  );

  it('2.2.1: gives the annotation signal its label and the full digital range', () => {
    const { both } = parts({});
    expect([both(0, 16), both(120, 8), both(128, 8)].map(([, notes]) => notes)).toEqual([
      'EDF Annotations',
      '-32768',
      '32767',
    ]);
  });

  it('2.2.2: keeps the separators out of a note, and ends each record with a null', () => {
    const { notes } = parts({ marks: [note(1.5, 'a\x14b\0c\x15d')] });
    expect(listsOf(notes[1])).toEqual(['+1\x14\x14', '+1.5\x14Note: a b c d\x14']);
    expect(notes.every((bytes) => bytes.endsWith('\0'))).toBe(true);
  });

  it('2.2.3: puts each beat in its own record, in a fast run too', () => {
    const beats = [0, 1, 2, 3, 4, 5].map((at) => ({
      timeS: 2.0111111 + at / 6,
      label: 'V',
      followsPrevious: true,
    }));
    expect(parts({ beats }).notes.map((bytes) => bytes.split('V').length - 1)).toEqual([
      0, 0, 6, 0, 0, 0, 0, 0,
    ]);
  });

  it('lets a burst of notes run on, so that it does not widen every record', () => {
    const marks = Array.from({ length: 500 }, (_, index) => note(1, `number ${index}`));
    const data = { segments: [segment(ecg(250, 30))], marks };
    expect(parts(data).recordBytes).toBeLessThan(2000);
    expect(openFiles(written('out.edf', data)).marks).toEqual(marks);
  });

  it("2.2.4: starts each record with its time, which holds the start's fraction of a second", () => {
    const { notes, field } = parts({
      startedAtMs,
      segments: [segment(MV.slice(0, 500)), segment([1], 250, 7200)],
    });
    expect(field(192, 44)).toBe('EDF+D');
    expect(notes.map((bytes) => listsOf(bytes)[0])).toEqual(
      [0.25, 1.25, 7200.25].map((s) => `+${s}\x14\x14`),
    );
  });
});
