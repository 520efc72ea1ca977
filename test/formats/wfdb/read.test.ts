import { describe, expect, it } from 'vitest';
import { writeRecording } from '../../../src/formats/write.ts';
import { expectRead, exportable, MICROVOLTS, MV, openFiles, samplesOf } from '../support.ts';
import { words } from './support.ts';

const record = (header, data, options) => openFiles({ 'r.hea': header, 'r.dat': data }, options);
const mV = { unit: 'mV' };

describe('signal(5)', () => {
  it.each([
    [8, [1, 0xfd, 0x7f], [1, -2, 125]],
    [16, [1, 0, 0xfe, 0xff, 0, 0x80], [1, -2, Number.NaN]],
    [24, [1, 0, 1, 0xfe, 0xff, 0xff, 0, 0, 0x80], [65_537, -2, Number.NaN]],
    [32, [1, 0, 0, 1, 0xfe, 0xff, 0xff, 0xff, 0, 0, 0, 0x80], [16_777_217, -2, Number.NaN]],
    [61, [0, 1, 0xff, 0xfe, 0x80, 0], [1, -2, Number.NaN]],
    [80, [129, 126, 0], [1, -2, Number.NaN]],
    [160, [1, 0x80, 0xfe, 0x7f, 0, 0], [1, -2, Number.NaN]],
    [212, [0x23, 0xf1, 0xfe, 0x00, 0x08], [0x123, -2, Number.NaN]],
    [310, [0x02, 0x18, 0xfc, 0x0f], [1, -2, 35]],
    [311, [0x01, 0xf8, 0x0f, 0x20], [1, -2, Number.NaN]],
  ])('format %d is unpacked, with its invalid value', (format, bytes, values) => {
    expectRead(record(`r 1 250 3\nr.dat ${format} 1/NU`, bytes), { values });
  });

  it('makes no sample of half a word of format 310', () => {
    expect(samplesOf(record('r 1 250 3\nr.dat 310 1/NU', [0x02, 0x18, 0xfc]))).toEqual([1]);
  });

  it('takes the signals of one file in turn', () => {
    const data = words(MICROVOLTS.flatMap((uv) => [7, uv]));
    const header = 'r 2 250 2000\nr.dat 16 1000 16 0 0 0 0 RESP\nr.dat 16 1000 16 0 0 0 0 lead II';
    expectRead(record(header, data), mV);
    expect(samplesOf(record(header, data, { channel: 'RESP' }))).toEqual(MV.map(() => 0.007));
  });
});

describe('header(5)', () => {
  const data = words(MICROVOLTS);

  it('allows comments, blank lines, tabs and CR LF anywhere', () => {
    expectRead(record('# first\r\n\r\nr\t1 250/1000(0) 2000\r\n  # between\r\nr.dat\t16 1e3\r\n', data), mV);
  });

  it('is read after an editor has saved it with a byte-order mark, or in UTF-16', () => {
    const header = '\ufeffr 1 250\nr.dat 16 1000';
    for (const encoding of ['utf8', 'utf16le']) expectRead(record(Buffer.from(header, encoding), data), mV);
  });

  it('assumes 250 Hz and says so, and takes the length from the file', () => {
    expectRead(record('r 1\nr.dat 16 1000', data), { ...mV, warnings: [/250 Hz was assumed/] });
  });

  it('subtracts the baseline, which is the ADC zero unless given', () => {
    const raised = words(MICROVOLTS.map((uv) => uv + 1024));
    expectRead(record('r 1 250\nr.dat 16 1000 12 1024', raised), mV);
    expectRead(record('r 1 250\nr.dat 16 1(1024)/uV 12 5', raised), { values: MICROVOLTS, unit: 'uV' });
  });

  it('calls a signal with no gain uncalibrated', () => {
    expectRead(record('r 1 250\nr.dat 16 0', data), { values: MICROVOLTS, unit: 'counts' });
  });

  it('skips a byte offset', () => {
    expectRead(record('r 1 250 2000\nr.dat 16+24 1000', Buffer.concat([Buffer.alloc(24, 9), data])), mV);
  });

  it('keeps every sample of a frame', () => {
    expectRead(record('r 1 125 1000\nr.dat 16x2 1000', data), mV);
  });

  it('takes out a skew', () => {
    expectRead(record('r 1 250\nr.dat 16:3 1000', words([0, 0, 0, ...MICROVOLTS])), mV);
  });

  it('reads the base time and date', () => {
    expect(record('r 1 250 2000 7:8:9.5 6/5/2024\nr.dat 16', data).startedAtMs).toBe(
      new Date(2024, 4, 6, 7, 8, 9, 500).getTime(),
    );
  });

  it('skew: counts samples, not frames', () => {
    expectRead(record('r 1 125\nr.dat 16x2:4 1000', words([0, 0, 0, 0, ...MICROVOLTS])), mV);
  });

  it('baseline: may have a sign or a decimal point', () => {
    const raised = words(MICROVOLTS.map((uv) => uv + 5));
    for (const baseline of ['+5', '5.0'])
      expectRead(record(`r 1 250\nr.dat 16 1000(${baseline})`, raised), mV);
  });

  it.each([
    ['08:09 6/5/2024', new Date(2024, 4, 6, 0, 8, 9).getTime()],
    ['0:0:0 0/0/0', null],
    ['7:8:9', null],
    ['7:8:9 12/25/2024', null],
    ['25:8:9 6/5/2024', null],
  ])('base time and date: reads %s', (start, atMs) => {
    expect(record(`r 1 250 2000 ${start}\nr.dat 16`, data).startedAtMs).toBe(atMs);
  });

  it('record name: warns when ours is one that the WFDB library refuses', () => {
    const warnings = (stem) => writeRecording(`${stem}.hea`, exportable())[0].warnings;
    expect(warnings('a'.repeat(50))).toEqual([]);
    for (const stem of ['a'.repeat(51), 'a b'])
      expect(warnings(stem)).toEqual([expect.stringMatching(/named/)]);
  });

  it('warns of a checksum that fails', () => {
    const sum = MICROVOLTS.reduce((a, b) => a + b) & 0xffff;
    expectRead(record(`r 1 250 2000\nr.dat 16 1000 16 0 0 ${sum}`, data), mV);
    expectRead(record(`r 1 250 2000\nr.dat 16 1000 16 0 0 ${sum + 1}`, data), {
      ...mV,
      warnings: [/checksum/],
    });
  });

  it('is found from the signal file', () => {
    expectRead(openFiles({ 'r.dat': data, 'r.hea': 'r 1 250\nr.dat 16 1000' }), mV);
    expect(() => openFiles({ 'r.dat': data })).toThrow(/"r.hea" is missing/);
  });

  it.each([
    ['no signals', 'r 0 250', /no signal, only annotations/],
    ['a missing file', 'r 1 250\nother.dat 16', /"other.dat" is missing/],
    ['a file in another folder', 'r 1 250\n../r.dat 16', /outside its folder/],
    ['null signals alone', 'r 1 250 10\n~ 0', /holds no signal/],
    ['FLAC', 'r 1 250\nr.dat 516', /format 516 is not supported/],
    ['too few lines', 'r 2 250\nr.dat 16', /cut off after 1 of its 2/],
    ['other content', 'Dear diary', /not a line of a WFDB header/],
    ['a rate of 0', 'r 1 0\nr.dat 16', /outside the range/],
  ])('is refused with %s', (_, header, cause) => expect(() => record(header, data)).toThrow(cause));
});
