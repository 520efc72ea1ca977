import { describe, expect, it } from 'vitest';
import { memorySource } from '../../src/formats/byte-source.ts';
import { encodeRecording } from '../../src/formats/ecgrec/encode.ts';
import { pickMainFile, readRecording } from '../../src/formats/read.ts';
import { edfFile } from './edf/support.ts';
import { ecg, MV, open, segment, shapeOf, table, written } from './support.ts';

/** A file of any size that takes no room: `head`, then `unit` over and over. It fails if too much is read. */
function endless(name, head, unit, size, maxBytesRead = 2 * size) {
  const [start, pattern] = [Buffer.from(head), Buffer.from(unit)];
  const source = { name, size, bytesRead: 0 };
  source.read = (offset, length) => {
    const bytes = Buffer.alloc(Math.max(0, Math.min(length, size - offset)));
    const copied = offset < start.length ? start.copy(bytes, 0, offset) : 0;
    const phase = Math.max(0, offset - start.length) % pattern.length;
    bytes.fill(Buffer.concat([pattern.subarray(phase), pattern.subarray(0, phase)]), copied);
    source.bytesRead += bytes.length;
    if (source.bytesRead > maxBytesRead) throw new Error('Too much of the file was read.');
    return bytes;
  };
  return source;
}

function wavHeader(rateHz) {
  const header = Buffer.from(
    'RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0........\x02\0\x10\0data\0\0\0\0',
    'latin1',
  );
  header.writeUInt32LE(rateHz, 24);
  return header;
}

const GB = 2 ** 30;

describe('a file past a limit', () => {
  it.each([
    ['a column', 'a.csv', '', '512\n498\n', /limit of 250 million samples/],
    ['one line', 'a.csv', '', '512,498,', /limit of 250 million samples/],
    ['a JSON array', 'a.json', '[', '512,498,', /limit of 250 million samples/],
    ['WAV', 'a.wav', wavHeader(1000), 'ab', /limit of 250 million samples/],
    [
      'EDF',
      'a.edf',
      edfFile({ signals: [{}], records: [], count: -1 }),
      'ab',
      /limit of 250 million samples/,
    ],
    ['WFDB', 'a.dat', '', 'ab', /limit of 250 million samples/],
    ['prose', 'a.txt', '', 'All work and no play.\n', /no signal/],
    ['one endless word', 'a.txt', '', 'a', /no signal/],
    ['zeros', 'a.bin', '', '\0', /no signal/],
  ])('is refused from its first megabytes: 8 GB of %s', (_, name, head, unit, cause) => {
    const source = endless(name, head, unit, 8 * GB, 4e6);
    const sibling = (wanted) =>
      ({ 'a.hea': memorySource(wanted, Buffer.from('a 1 250\na.dat 16')), 'a.dat': source })[wanted];
    expect(() => readRecording(source, { rateHz: 250, sibling })).toThrow(cause);
  });

  it('is refused when it spans more than a year', () => {
    const text = written('a.json', { segments: [segment(MV), segment(MV, 250, 4e7)] })['a.json'];
    expect(() => open(text)).toThrow(/limit of a year/);
  });

  it.each([5, 1e6])('is refused at %d Hz', (rateHz) => {
    expect(() => open(table([`# fs=${rateHz}`], MV))).toThrow(
      /outside the range for an ECG, 10 to 768000 Hz/,
    );
  });

  it('is not written as WFDB when its gaps would fill the disk', () => {
    expect(() => written('a.hea', { segments: [segment(MV), segment(MV, 250, 2e6)] })).toThrow(
      /Write EDF\+ or CSV/,
    );
  });
});

describe('a long file', () => {
  it('of sound is averaged down, with a warning', () => {
    const recording = readRecording(endless('a.wav', wavHeader(48_000), [1, 0, 3, 0], 44 + 2 * 48_000 * 700));
    expect(shapeOf(recording)).toEqual([[0, 1000, 700_000]]);
    expect(recording.segments[0].samples.every((value) => value === 2)).toBe(true);
    expect(recording.warnings).toEqual([expect.stringMatching(/48000 Hz was averaged down to 1000 Hz/)]);
  });

  it.each(['a.csv', 'a.json', 'a.edf', 'a.hea'])('is read in pieces with rising progress: %s', (name) => {
    const strip = ecg(360, 10);
    const values = Float64Array.from({ length: 300_000 }, (_, at) => strip[at % strip.length]);
    const files = written(name, { segments: [segment(values, 360)] });
    const shares = [];
    const sibling = (wanted) => memorySource(wanted, files[wanted] ?? new Uint8Array());
    const { segments } = readRecording(sibling(name), { sibling, onProgress: (share) => shares.push(share) });
    expect(segments.map(({ rateHz }) => rateHz)).toEqual([360]);
    expect(Buffer.from(segments[0].samples.slice().buffer).equals(Buffer.from(values.buffer))).toBe(true);
    expect(new Set(shares).size).toBeGreaterThan(2);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBeLessThanOrEqual(1);
  });
});

it("opens a record's header when its files are dropped together", () => {
  expect(pickMainFile(['100.xws', '100.atr', '100.dat', '100.HEA'])).toBe('100.HEA');
});

it("keeps control characters out of the unit of the monitor's own files", () => {
  const scale = { unit: '\x1b[2J\x7fmV', mvPerUnit: null, rails: null };
  const csv = table(
    ['time_s,raw,filtered,beat,raw_unit'],
    MV,
    (mv, row) => `${row / 250},${mv},0,,${scale.unit}`,
  );
  const stored = encodeRecording({
    sourceTitle: 'a',
    startedAtMs: 0,
    signal: { scale, segments: [segment(MV)] },
    marks: [],
  });
  expect([open(csv), open(stored)].map((recording) => recording.scale.unit)).toEqual(['[2J mV', '[2J mV']);
});
