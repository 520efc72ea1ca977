import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { synthesize } from '../../../../src/dsp/synth/generator.ts';
import { WordDecoder } from '../../../../src/main/sources/stm32/decoder.ts';
import { assertProperty } from '../../../support/fuzz.ts';
import { playMillivolts, toWords } from '../../../support/original-board.ts';

const RUNS = 300;
const chunkSizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 8 });

function ecgCounts(rateHz, count) {
  const { samples } = synthesize({ rateHz: 500, durationS: 20, muscleMv: 0.01, wanderMv: 0.3 });
  const countAt = playMillivolts(samples, 500);
  return Array.from({ length: count }, (_, index) => countAt(0.3 + index / rateHz));
}
const ECGS = [25, 100, 500].map((rateHz) => ecgCounts(rateHz, 120));

function decode(bytes, { joined = false, sizes = [bytes.length] } = {}) {
  const decoder = new WordDecoder(joined);
  const counts = [];
  for (let at = 0, chunk = 0; at < bytes.length; at += sizes[chunk++ % sizes.length]) {
    counts.push(...decoder.push(Uint8Array.from(bytes.slice(at, at + sizes[chunk % sizes.length]))));
  }
  return [...counts, ...decoder.flush()];
}

const misreadAmong = (decoded, counts) =>
  decoded.filter((count, index) => !Number.isNaN(count) && count !== counts[index]);

describe('the word decoder', () => {
  it('gives back any ECG exactly, however its bytes are cut', () => {
    assertProperty(
      fc.property(fc.constantFrom(...ECGS), chunkSizes, (counts, sizes) => {
        expect(decode([...toWords(counts)], { sizes })).toEqual(counts);
      }),
      RUNS,
    );
  });

  it('gives back a signal that jumps between the rails and any level', () => {
    // A flat line whose low byte is 15 or less has the same bytes as another one with a byte lost.
    const unmistakable = fc.nat(4095).filter((count) => count % 256 > 15);
    const level = fc.oneof(fc.constantFrom(0, 4095), unmistakable);
    const steps = fc.array(fc.tuple(level, fc.integer({ min: 1, max: 20 })), { minLength: 1 });
    assertProperty(
      fc.property(steps, (runs) => {
        const counts = runs.flatMap(([count, length]) => Array(length).fill(count));
        expect(decode([...toWords(counts)])).toEqual(counts);
      }),
      1000,
    );
  });

  it('takes a lone spike on a flat line for a sample, whatever its height', () => {
    const spiked = (count) => [0, 0, count, ...Array(12).fill(0)];
    const counts = Array.from({ length: 4096 }, (_, count) => spiked(count)).flat();
    expect(misreadAmong(counts, decode([...toWords(counts)]))).toEqual([]);
  });

  it('finds the boundary when joining an ECG at any byte', () => {
    for (const counts of ECGS) {
      for (let first = 0; first < 160; first++) {
        const decoded = decode([...toWords(counts)].slice(first), { joined: true }).reverse();
        expect(misreadAmong(decoded, [...counts].reverse())).toEqual([]);
        expect(decoded.filter(Number.isFinite).length).toBeGreaterThanOrEqual(counts.length - first / 2 - 9);
      }
    }
  });

  it.each([0, 2048, 2050, 4095])('finds the boundary when joining a flat line at %i in mid-word', (count) => {
    const decoded = decode([...toWords(Array(30).fill(count))].slice(1), { joined: true });
    expect(new Set(decoded.slice(2))).toEqual(new Set([count]));
  });

  it('keeps every later sample in its place after any one lost byte, with at most one misread', () => {
    for (const counts of ECGS) {
      for (let lost = 4; lost < 200; lost++) {
        const decoded = decode([...toWords(counts)].filter((_, index) => index !== lost));
        expect(decoded).toHaveLength(counts.length);
        expect(misreadAmong(decoded, counts).length).toBeLessThanOrEqual(1);
        expect(decoded.filter(Number.isNaN).length).toBeLessThanOrEqual(9);
      }
    }
  });

  it('takes any bytes: gives only counts and NaN, alike however they are cut, and holds few back', () => {
    const byte = fc.oneof(fc.nat(15), fc.nat(255));
    assertProperty(
      fc.property(
        fc.array(byte, { maxLength: 300, size: 'max' }),
        chunkSizes,
        fc.boolean(),
        (bytes, sizes, joined) => {
          const decoded = decode(bytes, { joined, sizes });
          expect(decoded).toEqual(decode(bytes, { joined }));
          expect(decoded.filter((count) => count < 0 || count > 4095)).toEqual([]);
          expect(decoded.length).toBeLessThanOrEqual(bytes.length);
          const decoder = new WordDecoder(joined);
          decoder.push(Uint8Array.from(bytes));
          expect(decoder.flush().length).toBeLessThanOrEqual(16);
        },
      ),
      RUNS,
    );
  });

  it('recovers from any garbage', () => {
    assertProperty(
      fc.property(
        fc.uint8Array({ maxLength: 300, size: 'max' }),
        fc.constantFrom(...ECGS),
        (garbage, counts) => {
          expect(decode([...garbage, ...toWords(counts)]).slice(-100)).toEqual(counts.slice(-100));
        },
      ),
      RUNS,
    );
  });
});
