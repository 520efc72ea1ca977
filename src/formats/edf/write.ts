import { UNCALIBRATED } from '../../dsp/signal.ts';
import { PIECE_BYTES, viewOf } from '../byte-source.ts';
import { Grid } from '../grid.ts';
import { InputError } from '../input-error.ts';
import { type Levels, levelsOf, roundingWarnings } from '../quantise.ts';
import type { Exportable, OutputFile } from '../recording.ts';
import { type EdfAnnotation, encodeAnnotation, spread } from './annotations.ts';
import { annotateFindings, END_TEXT, GAP_TEXT } from './findings.ts';
import {
  ANNOTATIONS_LABEL,
  type EdfHeader,
  type EdfSignal,
  FIRST_YEAR,
  LAST_YEAR,
  writeHeader,
} from './header.ts';

/** Leaves room for annotations in the 61440 bytes that a data record should not exceed. */
const MAX_RECORD_SAMPLES = 24_000;
/** Many viewers refuse a discontinuous file, so gaps of up to this long in all are filled instead. */
const MAX_FILLED_S = 3600;
/** Room for the annotation that gives a record's time. */
const TIMEKEEPING_BYTES = 22;
const FULL_RANGE = { digitalMin: -32768, digitalMax: 32767 };

type Range = Pick<EdfSignal, 'physicalMin' | 'physicalMax' | 'digitalMin' | 'digitalMax'>;

/** EDF+ with the raw signal, and the beats and marks as annotations. */
export function writeEdf(name: string, data: Exportable): OutputFile[] {
  const grid = new Grid(data.segments);
  const levels = levelsOf(data);
  const exact = exactRange(levels);
  const range = exact ?? fullRange(levels);
  const samples = Math.round(
    grid.rateHz / 2 ** Math.max(0, Math.ceil(Math.log2(grid.rateHz / MAX_RECORD_SAMPLES))),
  );
  const recordS = Number((samples / grid.rateHz).toFixed(6));
  const filledS = grid.gaps().reduce((sum, { first, end }) => sum + (end - first) / grid.rateHz, 0);
  const records = recordsOf(filledS > MAX_FILLED_S ? grid.spans : [{ first: 0, end: grid.length }], samples);
  // The header holds whole seconds, so the rest of the start time goes into every onset.
  const startMs = Math.round(data.startedAtMs ?? 0);
  const offsetS = (startMs - 1000 * Math.floor(startMs / 1000)) / 1000;
  const sampleS = recordS / samples;
  const annotations: EdfAnnotation[] = [
    ...annotateFindings(data.beats, data.marks).map(({ onsetS, text }) => ({
      onsetS: onsetS * grid.rateHz * sampleS,
      text,
    })),
    ...grid.gaps().map(({ first, end }) => ({
      onsetS: first * sampleS,
      durationS: (end - first) * sampleS,
      text: GAP_TEXT,
    })),
    { onsetS: grid.length * sampleS, text: END_TEXT },
  ].sort((a, b) => a.onsetS - b.onsetS);
  const lists = annotations.map((one) => ({
    record: Math.floor(one.onsetS / recordS),
    bytes: encodeAnnotation({ ...one, onsetS: one.onsetS + offsetS }),
  }));
  const { room, byRecord } = spread(lists, records);
  const unit = levels.unit === UNCALIBRATED.unit ? '' : levels.unit;
  const signal: EdfSignal = { label: 'ECG', unit, samples, ...range };
  const noteSamples = Math.ceil((TIMEKEEPING_BYTES + room) / 2);
  const header: EdfHeader = {
    format: 'EDF+',
    isDiscontinuous: filledS > MAX_FILLED_S,
    isOurs: true,
    startedAtMs: data.startedAtMs === null ? null : startMs,
    records: records.length,
    recordS,
    signals: [
      signal,
      {
        label: ANNOTATIONS_LABEL,
        unit: '',
        physicalMin: -1,
        physicalMax: 1,
        ...FULL_RANGE,
        samples: noteSamples,
      },
    ],
  };
  const gain = (range.digitalMax - range.digitalMin) / (range.physicalMax - range.physicalMin);

  function* chunks(): Generator<Uint8Array<ArrayBuffer>> {
    yield writeHeader(header);
    const recordBytes = 2 * (samples + noteSamples);
    const step = Math.ceil(PIECE_BYTES / recordBytes);
    const fill = grid.reader();
    const values = new Float64Array(samples);
    for (let done = 0; done < records.length; done += step) {
      const piece = new Uint8Array(recordBytes * Math.min(step, records.length - done));
      const view = viewOf(piece);
      for (let index = done, at = 0; at < piece.length; index++, at = (index - done) * recordBytes) {
        const first = records[index] * samples;
        fill(first, values);
        // The last value fills the last record, so that other programs see no step.
        values.fill(values[grid.length - first - 1], grid.length - first);
        for (const value of values) {
          const steps = Math.round((value * levels.factor - range.physicalMin) * gain);
          view.setInt16(at, range.digitalMin + (Number.isFinite(steps) ? steps : 0), true);
          at += 2;
        }
        for (const bytes of [
          encodeAnnotation({ onsetS: offsetS + records[index] * recordS, text: '' }),
          ...(byRecord.get(index) ?? []),
        ]) {
          piece.set(bytes, at);
          at += bytes.length;
        }
      }
      yield piece;
    }
  }
  return [
    {
      name,
      chunks: chunks(),
      warnings: [
        ...grid.warnings,
        ...(exact ? [] : roundingWarnings(data, levels, gain)),
        ...dateWarnings(header),
      ],
    },
  ];
}

function dateWarnings({ startedAtMs }: EdfHeader): string[] {
  const year = startedAtMs === null ? FIRST_YEAR : new Date(startedAtMs).getFullYear();
  if (year >= FIRST_YEAR && year <= LAST_YEAR) return [];
  return [
    `EDF's short date runs from ${FIRST_YEAR} to ${LAST_YEAR}, so some programs will misdate or refuse this file from ${year}.`,
  ];
}

/** The numbers of the records that hold any of the spans. */
function recordsOf(spans: { first: number; end: number }[], samples: number): number[] {
  const records: number[] = [];
  for (const { first, end } of spans) {
    for (
      let record = Math.max(Math.floor(first / samples), (records.at(-1) ?? -1) + 1);
      record * samples < end;
      record++
    )
      records.push(record);
  }
  return records;
}

/** A range in which every value is a whole step, if the header's eight characters can say it. */
function exactRange({ low, high, exactGain }: Levels): Range | undefined {
  if (!exactGain) return undefined;
  const [lowest, highest] = [Math.round(low * exactGain) - 1, Math.round(high * exactGain) + 1];
  const [physicalMin, physicalMax] = [lowest, highest].map((steps) =>
    Number((steps / exactGain).toPrecision(12)),
  );
  if (!fitsField(physicalMin) || !fitsField(physicalMax)) return undefined;
  const shift =
    lowest >= FULL_RANGE.digitalMin && highest <= FULL_RANGE.digitalMax ? 0 : FULL_RANGE.digitalMin - lowest;
  return { physicalMin, physicalMax, digitalMin: lowest + shift, digitalMax: highest + shift };
}

function fullRange({ low, high }: Levels): Range {
  const margin = (high - low) / 1000 || 1;
  return {
    physicalMin: roundOutward(low - margin, Math.floor),
    physicalMax: roundOutward(high + margin, Math.ceil),
    ...FULL_RANGE,
  };
}

function roundOutward(value: number, round: (value: number) => number): number {
  for (let decimals = 6; decimals >= 0; decimals--) {
    const rounded = round(value * 10 ** decimals) / 10 ** decimals;
    if (fitsField(rounded)) return rounded;
  }
  throw new InputError(
    `The signal reaches ${value.toPrecision(3)}, more than an EDF header can state. Write WFDB, CSV or JSON instead.`,
  );
}

function fitsField(value: number): boolean {
  return /^[-\d.]{1,8}$/.test(String(value));
}
