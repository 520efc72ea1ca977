import { describe, expect, it } from 'vitest';
import { expectRead, MICROVOLTS, MV, open, samplesOf, shapeOf } from '../support.ts';
import { edfFile, NOTES } from './support.ts';

const SECONDS = [0, 1, 2, 3, 4, 5, 6, 7];
const second = (index) => MICROVOLTS.slice(250 * index, 250 * index + 250);
const plain = (signal = {}, file = {}) =>
  edfFile({ signals: [signal], records: SECONDS.map((at) => [second(at)]), ...file });
const annotated = (notes, reserved = 'EDF+C') =>
  edfFile({ reserved, signals: [{}, NOTES], records: notes.map((text, at) => [second(at), text]) });
const read = (bytes, options) => open(bytes, options, 'file.edf');
const mV = { unit: 'mV' };

describe('EDF, the header', () => {
  it('maps the digital range onto the physical one', () => {
    expectRead(read(plain()), mV);
    const values = MICROVOLTS.map((uv) => 3000 + uv / 2);
    expectRead(read(plain({ unit: 'uV', physicalMin: -2000, physicalMax: 8000 })), { values, unit: 'uV' });
  });

  it('2.1.3.5: inverts a signal whose physical maximum is below its minimum', () => {
    expectRead(read(plain({ physicalMin: 10, physicalMax: -10 })), { ...mV, values: MV.map((mv) => 0 - mv) });
  });

  it('gives the stored counts, with a warning, when a range is empty', () => {
    expectRead(read(plain({ physicalMax: -10 })), {
      values: MICROVOLTS,
      unit: 'counts',
      warnings: [/no usable range/],
    });
  });

  it('takes the rate from the samples and the duration of a record', () => {
    expectRead(read(plain({}, { recordS: 0.5 })), { ...mV, rateHz: 500 });
  });

  it.each([
    ['06.05.85', 1985],
    ['06.05.84', 2084],
  ])('2.1.3.2: reads the date %s as in %d', (date, year) => {
    expect(read(plain({}, { date })).startedAtMs).toBe(new Date(year, 4, 6, 7, 8, 9).getTime());
  });

  it('2.1.3.4: takes a later year from the recording field, and X for an unknown date', () => {
    const later = plain({}, { date: '06.05.yy', recording: 'Startdate 06-MAY-2090 X X X' });
    expect(read(later).startedAtMs).toBe(new Date(2090, 4, 6, 7, 8, 9).getTime());
    expect(read(plain({}, { date: '01.01.85', recording: 'Startdate X X X X' })).startedAtMs).toBe(null);
  });

  it.each([
    ['06.05.24', 'Startdate X X X X', [2024, 4, 6]],
    ['17.04.01', 'Startdate 02-MAR-2002 EMG561 X X', [2002, 2, 2]],
    [' 2. 8.51', '', [2051, 7, 2]],
    ['06 05 24', '', [2024, 4, 6]],
  ])('2.1.3.4: takes one whole date from "%s" and "%s"', (date, recording, day) => {
    expect(read(plain({}, { date, recording })).startedAtMs).toBe(new Date(...day, 7, 8, 9).getTime());
  });

  it.each(['31.02.24', '00.00.00', '05.13.24'])('2.1.3.2: takes %s for no date', (date) => {
    expect(read(plain({}, { date })).startedAtMs).toBe(null);
  });

  it('2.1.3.7: reads words as unsigned only when the digital range leaves no other way', () => {
    const signals = [{ physicalMin: -32.768, physicalMax: 32.767, digitalMin: 0, digitalMax: 65_535 }];
    const records = SECONDS.map((at) => [second(at).map((uv) => ((uv + 32_768) << 16) >> 16)]);
    expectRead(read(edfFile({ signals, records })), mV);
  });

  it('2.3: warns of a signal on the logarithmic scale', () => {
    expectRead(read(plain({ unit: 'Filtered' })), { unit: 'Filtered', warnings: [/logarithmic/] });
  });

  it('2.1.3.10: counts the records of a file that was never closed', () => {
    expectRead(read(plain({}, { count: -1 })), mV);
  });

  it('opens the records that lie past a count that was not kept up, with a warning', () => {
    expectRead(read(plain({}, { count: 3 })), { ...mV, warnings: [/promises 3 data records.*holds 8/] });
  });

  it('bears with a decimal comma and a one-byte µ', () => {
    const bytes = plain({ unit: '\xb5V', physicalMin: '-10000,0', physicalMax: '10000,0' });
    expectRead(read(bytes), { values: MICROVOLTS, unit: 'uV' });
  });

  it('picks the ECG among signals at other rates', () => {
    const signals = [
      { label: 'SpO2', samples: 1, unit: '%' },
      { label: 'EEG Fpz-Cz', samples: 100 },
      { label: 'ECG II' },
    ];
    const bytes = edfFile({
      signals,
      records: SECONDS.map((at) => [[97], second(at).slice(0, 100), second(at)]),
    });
    expectRead(read(bytes), mV);
    expect(shapeOf(read(bytes, { channel: 'eeg fpz-cz' }))).toEqual([[0, 100, 800]]);
    expect(() => read(bytes, { channel: 0 })).toThrow(/1 Hz is outside the range/);
  });

  it('reads the 24 bits of BDF', () => {
    const signals = [{ physicalMin: -8, physicalMax: 8, digitalMin: -8e6, digitalMax: 8e6 }];
    const records = SECONDS.map((at) => [second(at).map((uv) => 1000 * uv)]);
    expectRead(read(edfFile({ isBdf: true, signals, records })), mV);
  });

  it.each([
    [
      'only annotations',
      edfFile({ signals: [NOTES], records: [['+0\x14\x14']] }),
      /no signal, only annotations/,
    ],
    ['no records', plain({}, { records: [] }), /no signal/],
    ['no duration', plain({}, { recordS: 0 }), /no duration/],
    ['a damaged count', plain({ samples: 'abc' }, { records: [] }), /number of samples reads "abc"/],
    ['half a header', plain().subarray(0, 300), /cut off within its header/],
    ['other content', 'hello', /does not start as EDF/],
  ])('is refused with %s', (_, bytes, cause) => expect(() => read(bytes)).toThrow(cause));
});

describe('EDF+, the annotations', () => {
  it('2.2.2: reads lists with a duration, several texts, and UTF-8', () => {
    const { marks, reading } = read(
      annotated(['+0\x14\x14Start\x14\0+0.5\x1525\x14Apnoe\x14Über 仰卧\x14\0', '+1\x14\x14\0']),
    );
    expect(marks.map(({ timeS, text }) => [timeS, text])).toEqual([
      [0, 'Start'],
      [0.5, 'Apnoe'],
      [0.5, 'Über 仰卧'],
    ]);
    expect(reading).toMatchObject({ format: 'EDF+', channels: ['ECG'] });
  });

  it('2.2.2: reads an onset before the start, with no leading zero, or unsigned as in example 3.4', () => {
    const { marks } = read(annotated(['+0\x14\x14\0-0.065\x14a\x14\0+.5\x14b\x14\x000.75\x14c\x14\0']));
    expect(marks.map(({ timeS }) => timeS)).toEqual([-0.065, 0.5, 0.75]);
  });

  it('2.2.2: reads further annotation signals, and keeps time by the first', () => {
    const records = [0, 1].map((at) => [`+${5 * at}\x14\x14`, second(at), `+${at}.5\x14Note\x14`]);
    const recording = read(edfFile({ reserved: 'EDF+D', signals: [NOTES, {}, NOTES], records }));
    expect(recording.segments.map(({ startS }) => startS)).toEqual([0, 5]);
    expect(recording.marks.map(({ timeS }) => timeS)).toEqual([0.5, 1.5]);
  });

  it("2.2.4: adds the first record's onset to the start, and takes it from the annotations", () => {
    const recording = read(annotated(['+0.25\x14\x14\0+1.25\x14Note\x14\0', '+1.25\x14\x14\0']));
    expect(recording.startedAtMs).toBe(new Date(2024, 4, 6, 7, 8, 9, 250).getTime());
    expect(recording.marks[0].timeS).toBe(1);
  });

  it('2.1.2: parts a discontinuous file where its records do not follow one another', () => {
    const recording = read(
      annotated(
        [0, 1, 10, 11].map((onset) => `+${onset}\x14\x14\0`),
        'EDF+D',
      ),
    );
    expect(shapeOf(recording)).toEqual([
      [0, 250, 500],
      [10, 250, 500],
    ]);
    expect(samplesOf(recording)).toEqual(MV.slice(0, 1000));
  });

  it("takes another program's N for a note, not a beat", () => {
    expect(read(annotated(['+0\x14\x14\0+0.5\x14N\x14\0']))).toMatchObject({
      beats: [],
      marks: [{ text: 'N' }],
    });
  });
});
