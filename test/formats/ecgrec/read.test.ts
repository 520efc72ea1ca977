import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { segmentEndS } from '../../../src/dsp/signal.ts';
import { memorySource } from '../../../src/formats/byte-source.ts';
import { encodeMark, encodeOpening, encodeSamples } from '../../../src/formats/ecgrec/blocks.ts';
import { encodeFrame } from '../../../src/formats/ecgrec/frames.ts';
import { readEcgrec } from '../../../src/formats/ecgrec/read.ts';
import { InputError } from '../../../src/formats/input-error.ts';
import { assertProperty } from '../../support/fuzz.ts';

const scale = { unit: 'counts', mvPerUnit: 0.001, rails: [0, 4095] };
const startedAtMs = Date.UTC(2026, 0, 2, 3, 4, 5);
const opening = encodeOpening({ source: 'STM32 board', startedAtMs, scale });

/** One second at 100 Hz, in which each value is its own index. */
const second = (index) =>
  encodeSamples(
    { segmentStartS: 0, rateHz: 100, firstIndex: 100 * index },
    Float64Array.from({ length: 100 }, (_, i) => 100 * index + i),
  );
const note = encodeMark({ timeS: 1.5, kind: 'note', text: 'Schwindel 头晕' });
const parts = [opening, second(0), second(1), note, second(2), second(3)];
const whole = Buffer.concat(parts);
const offsetOf = (part) => Buffer.concat(parts.slice(0, part)).length;

const read = (...pieces) => readEcgrec(memorySource('night.ecgrec', Buffer.concat(pieces)));
const layout = ({ segments }) => segments.map(({ startS, samples }) => [startS, samples.length]);

function flipped(offset) {
  const bytes = Buffer.from(whole);
  bytes[offset] ^= 0x10;
  return bytes;
}

describe('a whole recording', () => {
  it('gives its samples as one segment, with its date, scale and marks', () => {
    const recording = read(whole);
    expect(recording).toMatchObject({ scale, startedAtMs, warnings: [] });
    expect(recording.marks).toEqual([{ timeS: 1.5, kind: 'note', text: 'Schwindel 头晕' }]);
    expect(recording.segments).toEqual([
      { startS: 0, rateHz: 100, samples: Float64Array.from({ length: 400 }, (_, i) => i) },
    ]);
  });

  it('uses the CRC-32 of zlib', () => {
    const frame = Buffer.from(note);
    expect(frame.readUInt32LE(frame.length - 4)).toBe(crc32(frame.subarray(2, -4)));
  });

  it('is read across the pieces that a long file comes in, with rising progress', () => {
    const bytes = Buffer.concat([opening, ...Array.from({ length: 20_000 }, (_, i) => second(i))]);
    const shares = [];
    const recording = readEcgrec(memorySource('long.ecgrec', bytes), { onProgress: (s) => shares.push(s) });
    expect(layout(recording)).toEqual([[0, 2_000_000]]);
    expect(recording.segments[0].samples.every((value, i) => value === i)).toBe(true);
    expect(shares.length).toBeGreaterThan(4);
    expect(shares).toEqual([...shares].sort());
  });

  it('steps over a kind of block that a later program added', () => {
    const recording = read(opening, second(0), encodeFrame(99, Uint8Array.of(1, 2)), second(1));
    expect([layout(recording), recording.warnings]).toEqual([[[0, 200]], []]);
  });

  it('keeps the longest note and the longest block of samples', () => {
    const recording = read(
      opening,
      encodeSamples({ segmentStartS: 0, rateHz: 100, firstIndex: 0 }, new Float64Array(1024).fill(Math.PI)),
      encodeMark({ timeS: 0, kind: 'note', text: '\u0001'.repeat(9000) }),
    );
    expect([layout(recording), recording.marks[0].text.length]).toEqual([[[0, 1024]], 2000]);
  });
});

describe('a damaged recording', () => {
  it('opens up to the last whole block wherever it is cut, and warns', () => {
    for (let size = offsetOf(5) + 1; size < whole.length; size++) {
      const recording = read(whole.subarray(0, size));
      expect(layout(recording)).toEqual([[0, 300]]);
      expect(recording.warnings).toEqual([expect.stringContaining('cut off')]);
    }
  });

  it('loses one block to a flipped bit anywhere in it, and keeps the times of the rest', () => {
    for (let offset = offsetOf(2); offset < offsetOf(3); offset++) {
      const recording = read(flipped(offset));
      expect(layout(recording)).toEqual([
        [0, 100],
        [2, 200],
      ]);
      expect(recording.marks).toHaveLength(1);
      expect(recording.warnings).toEqual([expect.stringContaining('damaged in 1 place')]);
    }
  });

  it('keeps every sample when the header is lost, and claims no calibration', () => {
    const recording = read(Buffer.from(whole).fill(0, 0, 30));
    expect(layout(recording)).toEqual([[0, 400]]);
    expect(recording).toMatchObject({ scale: { mvPerUnit: null }, startedAtMs: null });
    expect(recording.warnings[0]).toContain('header is damaged');
  });

  it('counts from the first sample that is left', () => {
    const recording = read(flipped(offsetOf(1) + 40));
    expect(layout(recording)).toEqual([[0, 300]]);
    expect(recording).toMatchObject({ startedAtMs: startedAtMs + 1000, marks: [{ timeS: 0.5 }] });
  });

  it('leaves out a stray copy of an earlier block', () => {
    const recording = read(opening, second(0), second(1), second(0), second(2));
    expect(layout(recording)).toEqual([[0, 300]]);
    expect(recording.warnings).toHaveLength(1);
  });

  it('gives up on a file full of false starts, and keeps what came before', () => {
    const falseStarts = Buffer.alloc(20e6, Uint8Array.of(0xff, 0xec, 2, 0xff, 0x3f));
    expect(layout(read(whole, falseStarts))).toEqual([[0, 400]]);
  });
});

describe('a recording that cannot be opened', () => {
  it.each([0, 5, opening.length])('is refused when its %i bytes hold no sample', (size) => {
    expect(() => read(whole.subarray(0, size))).toThrow(/holds no samples/);
  });

  it('asks for an update when it is of a later version', () => {
    expect(() => read(Buffer.from(whole).fill(2, 7, 8))).toThrow(/version 2 .* Update ECG Monitor/);
  });
});

describe('the reader, fuzzed', () => {
  const noise = fc.uint8Array({ maxLength: 60 });

  it('never gives a wrong value or a wrong time, whatever is overwritten, cut out or put in', () => {
    const edit = fc.tuple(fc.nat(whole.length), fc.nat(80), noise);
    assertProperty(
      fc.property(edit, ([at, removed, added]) => {
        const start = Math.max(at, 8);
        const { segments } = read(whole.subarray(0, start), added, whole.subarray(start + removed));
        const origin = segments[0].samples[0];
        for (const { startS, samples } of segments) {
          expect(samples).toEqual(samples.map((_, i) => origin + 100 * startS + i));
        }
        expect(segments.reduce((sum, { samples }) => sum + samples.length, 0)).toBeGreaterThanOrEqual(200);
      }),
      500,
    );
  });

  it('gives ordered segments or an InputError for any blocks whose checksums hold', () => {
    const anyNumber = fc.oneof(fc.double(), fc.nat(500));
    const block = fc.oneof(
      fc.tuple(fc.nat(4), noise).map(([type, payload]) => encodeFrame(type, payload)),
      fc.tuple(fc.nat(3), fc.json()).map(([type, json]) => encodeFrame(type, Buffer.from(json))),
      fc
        .tuple(fc.nat(9), noise)
        .map(([i, tail]) => encodeFrame(2, Buffer.concat([second(i).subarray(5, -20), tail]))),
      fc
        .record({ segmentStartS: anyNumber, rateHz: anyNumber, firstIndex: fc.nat(500) })
        .map((place) => encodeSamples(place, Float64Array.of(1, 2, 3))),
    );
    let opened = 0;
    assertProperty(
      fc.property(fc.array(block, { maxLength: 6 }), (blocks) => {
        let segments = [];
        try {
          ({ segments } = read(opening, ...blocks));
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          return;
        }
        opened++;
        segments.forEach((segment, i) => {
          expect(segment.startS).toBeGreaterThanOrEqual(i ? segmentEndS(segments[i - 1]) - 1e-5 : 0);
          expect(segmentEndS(segment)).toBeLessThan(1e9);
        });
      }),
      1500,
    );
    expect(opened).toBeGreaterThan(300);
  });
});
