import { asciiOf, decodeText } from '../byte-source.ts';
import { InputError } from '../input-error.ts';
import { localTimeMs } from '../local-time.ts';
import type { ByteSource } from '../recording.ts';
import { printable, quoted } from '../wording.ts';

/** The fields of the header record and their widths, in order: EDF+ specification, 2.1.1. */
const FILE_FIELDS = {
  version: 8,
  patient: 80,
  recording: 80,
  date: 8,
  time: 8,
  headerBytes: 8,
  reserved: 44,
  records: 8,
  recordS: 8,
  signals: 4,
};
const SIGNAL_FIELDS = {
  label: 16,
  transducer: 80,
  unit: 8,
  physicalMin: 8,
  physicalMax: 8,
  digitalMin: 8,
  digitalMax: 8,
  prefiltering: 80,
  samples: 8,
  reserved: 32,
};
const BLOCK_BYTES = 256;
const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
/** What two digits can say: EDF+ specification, 2.1.3.2. */
export const [FIRST_YEAR, LAST_YEAR] = [1985, 2084];
export const ANNOTATIONS_LABEL = 'EDF Annotations';
/** Names this program in the equipment subfield, with the version of our annotations. */
const EQUIPMENT = 'ECG_Monitor_1';

export interface EdfSignal {
  label: string;
  unit: string;
  physicalMin: number;
  physicalMax: number;
  digitalMin: number;
  digitalMax: number;
  /** In each data record. */
  samples: number;
}

export interface EdfHeader {
  format: 'EDF' | 'EDF+' | 'BDF' | 'BDF+';
  isDiscontinuous: boolean;
  isOurs: boolean;
  /** To the second. The first data record's onset adds the rest. */
  startedAtMs: number | null;
  /** Null when the recorder never filled it in. */
  records: number | null;
  recordS: number;
  signals: EdfSignal[];
}

export function headerBytes(header: EdfHeader): number {
  return BLOCK_BYTES * (1 + header.signals.length);
}

/** The fields of `count` things, where each field is given for all of them before the next. */
function readFields<Name extends string>(
  bytes: Uint8Array,
  widths: Record<Name, number>,
  count: number,
): Record<Name, string>[] {
  const things = Array.from({ length: count }, () => ({}) as Record<Name, string>);
  let at = 0;
  for (const name of Object.keys(widths) as Name[]) {
    for (const thing of things) {
      thing[name] = printable(decodeText(bytes.subarray(at, at + widths[name])), 80);
      at += widths[name];
    }
  }
  return things;
}

export function readHeader(source: ByteSource): EdfHeader {
  const start = source.read(0, BLOCK_BYTES);
  const [file] = readFields(start, FILE_FIELDS, 1);
  const isBdf = asciiOf(start, 1, 8) === 'BIOSEMI';
  if (!isBdf && file.version !== '0')
    throw new InputError('The file does not start as EDF or BDF does. Check that it is one.');
  const count = start.length < BLOCK_BYTES ? 1 : countOf(file.signals, 'number of signals');
  if (source.size < BLOCK_BYTES * (1 + count))
    throw new InputError('The file is cut off within its header, before any signal. Copy it again.');
  const signals = readFields(source.read(BLOCK_BYTES, BLOCK_BYTES * count), SIGNAL_FIELDS, count);
  const records = numberOf(file.records);
  return {
    format: `${isBdf ? 'BDF' : 'EDF'}${/^[EB]DF\+/.test(file.reserved) ? '+' : ''}`,
    isDiscontinuous: /^[EB]DF\+D/.test(file.reserved),
    isOurs: file.recording.split(' ')[4] === EQUIPMENT,
    startedAtMs: parseStart(file),
    records: records > 0 ? Math.floor(records) : null,
    recordS: numberOf(file.recordS),
    signals: signals.map((signal, index) => ({
      label: signal.label || `Signal ${index}`,
      unit: signal.unit,
      physicalMin: numberOf(signal.physicalMin),
      physicalMax: numberOf(signal.physicalMax),
      digitalMin: numberOf(signal.digitalMin),
      digitalMax: numberOf(signal.digitalMax),
      samples: countOf(signal.samples, 'number of samples'),
    })),
  };
}

/** The decimal comma is forbidden, and is met all the same. */
function numberOf(text: string): number {
  return text ? Number(text.replace(',', '.')) : Number.NaN;
}

function countOf(text: string, title: string): number {
  const count = numberOf(text);
  if (Number.isSafeInteger(count) && count >= 0) return count;
  throw new InputError(
    `The EDF header is damaged: its ${title} reads ${quoted(text)}. Export the file again.`,
  );
}

/** Local time. The recording field's date outranks the short one, whose first day stands in for an unknown date. */
function parseStart({ recording, date, time }: Record<'recording' | 'date' | 'time', string>): number | null {
  const numbersOf = (text: string): number[] => (text.match(/\d+/g) ?? []).map(Number);
  const full = /^STARTDATE (\d\d?)-(\w{3})-(\d{4})/.exec(recording.toUpperCase());
  if (full && MONTHS.includes(full[2]))
    return localTimeMs([Number(full[3]), MONTHS.indexOf(full[2]) + 1, Number(full[1])], numbersOf(time));
  const [day, month, shortYear] = numbersOf(date);
  const year = shortYear + (1900 + shortYear < FIRST_YEAR ? 2000 : 1900);
  const isUnknown = /^Startdate X( |$)/.test(recording) && year === FIRST_YEAR && month === 1 && day === 1;
  return isUnknown ? null : localTimeMs([year, month, day], numbersOf(time));
}

export function writeHeader(header: EdfHeader): Uint8Array<ArrayBuffer> {
  const start = header.startedAtMs === null ? new Date(FIRST_YEAR, 0, 1) : new Date(header.startedAtMs);
  const two = (value: number): string => String(value).padStart(2, '0');
  const [day, year] = [two(start.getDate()), start.getFullYear()];
  const fullDate = header.startedAtMs === null ? 'X' : `${day}-${MONTHS[start.getMonth()]}-${year}`;
  const file = {
    version: 0,
    patient: 'X X X X',
    recording: `Startdate ${fullDate} X X ${EQUIPMENT}`,
    date: `${day}.${two(start.getMonth() + 1)}.${year > LAST_YEAR ? 'yy' : two(year % 100)}`,
    time: [start.getHours(), start.getMinutes(), start.getSeconds()].map(two).join('.'),
    headerBytes: headerBytes(header),
    reserved: header.isDiscontinuous ? 'EDF+D' : 'EDF+C',
    records: header.records ?? -1,
    recordS: header.recordS,
    signals: header.signals.length,
  };
  return new TextEncoder().encode(
    writeFields(FILE_FIELDS, [file]) + writeFields(SIGNAL_FIELDS, header.signals),
  );
}

function writeFields<Name extends string>(
  widths: Record<Name, number>,
  things: Partial<Record<NoInfer<Name>, string | number>>[],
): string {
  const field = (value: string | number, width: number): string =>
    String(value)
      .replace(/[^ -~]/g, '?')
      .slice(0, width)
      .padEnd(width);
  return (Object.keys(widths) as Name[])
    .flatMap((name) => things.map((thing) => field(thing[name] ?? '', widths[name])))
    .join('');
}
