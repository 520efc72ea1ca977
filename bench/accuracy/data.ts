import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Signal } from '../../src/dsp/signal.ts';
import { InputError } from '../../src/formats/input-error.ts';
import { readAnnotations } from '../../src/formats/wfdb/annotations.ts';
import { openRecording } from '../../src/main/files/open.ts';

/** De Chazal's halves of MIT-BIH, which leave out the four paced records. Only DS1 may be fitted on. */
export const DS1 =
  '101 106 108 109 112 114 115 116 118 119 122 124 201 203 205 207 208 209 215 220 223 230'.split(' ');
export const DS2 =
  '100 103 105 111 113 117 121 123 200 202 210 212 213 214 219 221 222 228 231 232 233 234'.split(' ');

/** The annotation symbols that stand for a beat. */
const BEAT_SYMBOLS = new Set('NLRBAaJSVrFejnE/fQ?');

export interface TimedAnnotation {
  timeS: number;
  symbol: string;
  aux: string;
}

export interface Span {
  startS: number;
  endS: number;
}

/** One lead of a PhysioNet record with its reference annotations. */
export interface LabelledRecord {
  name: string;
  signal: Signal;
  annotations: TimedAnnotation[];
  /** The annotations that are beats. */
  beats: TimedAnnotation[];
  /** Ventricular flutter and fibrillation, from `[` to `]`. */
  fibrillation: Span[];
}

/** A path inside the data folder. Throws if nothing is there. */
export function dataPath(...parts: string[]): string {
  const path = join(process.env.ECG_DATA ?? '../shared/data', ...parts);
  if (existsSync(path)) return path;
  throw new InputError(`${path} is missing. Set ECG_DATA to the folder that docs/accuracy.md describes.`);
}

export function recordNames(database: string, extension = '.hea'): string[] {
  return readdirSync(dataPath(database))
    .filter((file) => file.endsWith(extension))
    .map((file) => file.slice(0, -extension.length))
    .sort();
}

function loadAnnotations(database: string, file: string, rateHz: number): TimedAnnotation[] {
  return readAnnotations(readFileSync(dataPath(database, file))).map(({ sample, symbol, aux }) => ({
    timeS: sample / rateHz,
    symbol,
    aux,
  }));
}

function fibrillationSpans(annotations: readonly TimedAnnotation[]): Span[] {
  const spans: Span[] = [];
  for (const { timeS, symbol } of annotations) {
    const open = spans.find(({ endS }) => endS === Infinity);
    if (symbol === '[' && !open) spans.push({ startS: timeS, endS: Infinity });
    if (symbol === ']' && open) open.endS = timeS;
  }
  return spans;
}

export function loadRecord(database: string, name: string, channel = 0): LabelledRecord {
  const signal = openRecording(dataPath(database, `${name}.hea`), { channel });
  const annotations = loadAnnotations(database, `${name}.atr`, signal.segments[0].rateHz);
  const beats = annotations.filter(({ symbol }) => BEAT_SYMBOLS.has(symbol));
  return { name, signal, annotations, beats, fibrillation: fibrillationSpans(annotations) };
}

/** Reads samples at new instants by linear interpolation with no anti-alias filter, as a bare ADC would. */
export function sampledAt(samples: Float64Array, fromHz: number, toHz: number): Float64Array {
  const result = new Float64Array(Math.ceil(((samples.length - 1) * toHz) / fromHz));
  for (let i = 0; i < result.length; i++) {
    const position = (i * fromHz) / toHz;
    const before = Math.floor(position);
    result[i] = samples[before] + (position - before) * (samples[before + 1] - samples[before]);
  }
  return result;
}

export function signalAt({ scale, segments }: Signal, rateHz: number): Signal {
  return {
    scale,
    segments: segments.map((segment) => ({
      startS: segment.startS,
      rateHz,
      samples: sampledAt(segment.samples, segment.rateHz, rateHz),
    })),
  };
}
