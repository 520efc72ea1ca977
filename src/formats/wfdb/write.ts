import { PIECE_BYTES, viewOf } from '../byte-source.ts';
import { stemOf } from '../file-name.ts';
import { Grid } from '../grid.ts';
import { InputError } from '../input-error.ts';
import { MAX_SAMPLES } from '../limits.ts';
import { type Levels, levelsOf, roundingWarnings, USABLE_STEPS } from '../quantise.ts';
import type { Exportable, OutputFile } from '../recording.ts';
import { writeAnnotations } from './annotations.ts';
import { annotateFindings } from './findings.ts';

const INVALID = -32768;
/** The WFDB library holds the baseline in 32 bits. */
const MAX_BASELINE = 2 ** 30;
/** WFDB_MAXRNL of wfdb.h. */
const MAX_NAME_LENGTH = 50;

/** A header, the raw signal in format 16, and the beats and marks as an annotation file. */
export function writeWfdb(name: string, data: Exportable): OutputFile[] {
  const grid = new Grid(data.segments);
  if (grid.length > MAX_SAMPLES) {
    throw new InputError(
      `With its gaps filled, the record would pass the limit of ${MAX_SAMPLES / 1e6} million samples. Write EDF+ or CSV instead.`,
    );
  }
  const stem = stemOf(name);
  // A header's fields are parted by spaces, and # starts a comment.
  const record = stem.replace(/[\s#/\\:]/g, '_') || 'record';
  const levels = levelsOf(data);
  const { gain, baseline } = gainFor(levels);

  function* samples(): Generator<Uint8Array<ArrayBuffer>> {
    const fill = grid.reader();
    for (let from = 0; from < grid.length; from += PIECE_BYTES) {
      const values = new Float64Array(Math.min(PIECE_BYTES, grid.length - from));
      const bytes = new Uint8Array(2 * values.length);
      const view = viewOf(bytes);
      fill(from, values);
      for (let at = 0; at < values.length; at++) {
        const stored = Math.round(values[at] * levels.factor * gain) + baseline;
        view.setInt16(2 * at, Number.isFinite(stored) ? stored : INVALID, true);
      }
      yield bytes;
    }
  }

  function* header(): Generator<Uint8Array<ArrayBuffer>> {
    let initial: number | undefined;
    let sum = 0;
    for (const bytes of samples()) {
      const view = viewOf(bytes);
      initial ??= view.getInt16(0, true);
      for (let at = 0; at < bytes.length; at += 2) sum = ((sum + view.getInt16(at, true)) << 16) >> 16;
    }
    const lines = [
      `${record} 1 ${grid.rateHz} ${grid.length}${startFields(data.startedAtMs)}`,
      `${record}.dat 16 ${gain}(${baseline})/${unitField(levels.unit)} 16 0 ${initial} ${sum} 0 ECG`,
      ...grid.gaps().map(({ first, end }) => `# gap ${first} ${end}`),
    ];
    yield new TextEncoder().encode(`${lines.join('\n')}\n`);
  }

  const warnings = [
    ...grid.warnings,
    ...(levels.exactGain ? [] : roundingWarnings(data, levels, gain)),
    ...(/^[\w-]+$/.test(stem) && stem.length <= MAX_NAME_LENGTH
      ? []
      : [
          `PhysioNet's tools open only records named in plain letters, digits, _ and -, at most ${MAX_NAME_LENGTH} of them.`,
        ]),
  ];
  return [
    { name, chunks: header(), warnings },
    { name: `${record}.dat`, chunks: samples() },
    { name: `${stem}.atr`, chunks: [writeAnnotations(annotateFindings(data, grid))] },
  ];
}

function gainFor({ low, high, exactGain }: Levels): { gain: number; baseline: number } {
  const finest = Math.min(USABLE_STEPS / (high - low || 1), MAX_BASELINE / Math.max(high, -low));
  const gain = exactGain ?? Number((0.99 * finest).toPrecision(3));
  const fits = Math.max(high, -low) * gain < USABLE_STEPS / 2;
  return { gain, baseline: fits ? 0 : -Math.round(((low + high) / 2) * gain) };
}

/** PhysioNet's names for "normalised units" and for converter counts. */
function unitField(unit: string): string {
  return unit === 'a.u.' ? 'NU' : unit === 'counts' ? 'adu' : unit.replace(/\s/g, '_');
}

function startFields(startedAtMs: number | null): string {
  if (startedAtMs === null) return '';
  const start = new Date(startedAtMs);
  const padded = (values: number[], mark: string): string =>
    values.map((value) => String(value).padStart(2, '0')).join(mark);
  const time = padded([start.getHours(), start.getMinutes(), start.getSeconds()], ':');
  const fraction = start.getMilliseconds() ? `.${String(start.getMilliseconds()).padStart(3, '0')}` : '';
  return ` ${time}${fraction} ${padded([start.getDate(), start.getMonth() + 1, start.getFullYear()], '/')}`;
}
