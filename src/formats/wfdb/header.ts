import { InputError } from '../input-error.ts';
import { localTimeMs } from '../local-time.ts';
import type { ByteSource } from '../recording.ts';
import { textSource } from '../text/encoding.ts';
import { printable, quoted } from '../wording.ts';

/** One signal line of a header; see header(5) in the WFDB Applications Guide. */
export interface WfdbSignal {
  fileName: string;
  format: number;
  samplesPerFrame: number;
  skewFrames: number;
  byteOffset: number;
  /** Converter steps per unit; null when the signal is uncalibrated. */
  gain: number | null;
  baseline: number;
  unit: string;
  initialValue: number;
  checksum: number | null;
  label: string;
}

export interface WfdbHeader {
  /** Null when the header leaves it out. */
  frameRateHz: number | null;
  frameCount: number | null;
  startedAtMs: number | null;
  signals: WfdbSignal[];
  /** The records that a multi-segment record is made of; empty for an ordinary one. */
  parts: { name: string; frameCount: number }[];
  comments: string[];
}

/** Room for a comment on each of 100,000 gaps. */
const MAX_HEADER_BYTES = 1 << 22;
const RECORD_LINE =
  /^[^\s/]+(?:\/(\d+))?\s+(\d+)(?:\s+([\d.e+-]+)\S*(?:\s+(\d+)(?:\s+(\S+)(?:\s+(\S+))?)?)?)?(?:\s|$)/i;
const FORMAT_FIELD = /^(\d+)(?:x(\d+))?(?::(\d+))?(?:\+(\d+))?$/;
const GAIN_FIELD = /^([\d.e+-]+)(?:\(([+-]?\d+(?:\.\d*)?)\))?(?:\/(\S*))?$/i;

export function readHeader(file: ByteSource): WfdbHeader {
  const text = textSource(file).text(0, MAX_HEADER_BYTES);
  const allLines = text.split(/[\r\n]+/).map((line) => line.trim());
  const [recordLine = '', ...lines] = allLines.filter((line) => line && !line.startsWith('#'));
  const fields = RECORD_LINE.exec(recordLine);
  if (!fields) throw badLine(recordLine);
  const [, partCount, signalCount, rate, frameCount, time, date] = fields;
  const lineCount = Number(partCount ?? signalCount);
  if (lines.length < lineCount) {
    throw new InputError(
      `The WFDB header is cut off after ${lines.length} of its ${lineCount} signal lines. Copy it again.`,
    );
  }
  const body = lines.slice(0, lineCount);
  return {
    frameRateHz: rate === undefined ? null : Number(rate),
    frameCount: Number(frameCount) || null,
    startedAtMs: parseStart(time, date),
    signals: partCount ? [] : body.map(parseSignal),
    parts: partCount ? body.map(parsePart) : [],
    comments: allLines.filter((line) => line.startsWith('#')).map((line) => line.slice(1).trim()),
  };
}

function parseSignal(line: string, index: number): WfdbSignal {
  const [fileName, formatField = '', gainField = '0', , zero = '0', initial = zero, checksum, , ...words] =
    line.split(/\s+/);
  const format = FORMAT_FIELD.exec(formatField);
  const gain = GAIN_FIELD.exec(gainField);
  if (!format || !gain || ![gain[1], zero, initial].map(Number).every(Number.isFinite)) throw badLine(line);
  const samplesPerFrame = Number(format[2]) || 1;
  return {
    fileName,
    format: Number(format[1]),
    samplesPerFrame,
    // The header counts the skew in samples, and the WFDB library takes out whole frames.
    skewFrames: Math.round(Number(format[3] ?? 0) / samplesPerFrame),
    byteOffset: Number(format[4] ?? 0),
    gain: Number(gain[1]) || null,
    baseline: Number(gain[2] ?? zero),
    unit: gain[3] || 'mV',
    initialValue: Number(initial),
    checksum: checksum === undefined ? null : Number(checksum),
    label: printable(words.join(' ')) || `Signal ${index}`,
  };
}

function parsePart(line: string): WfdbHeader['parts'][number] {
  const fields = /^(\S+)\s+(\d+)/.exec(line);
  if (!fields) throw badLine(line);
  return { name: fields[1], frameCount: Number(fields[2]) };
}

/** The base time and date, which are local: HH:MM:SS and DD/MM/YYYY. Leading fields of 0 may be left out. */
function parseStart(time = '', date = ''): number | null {
  if (!/^(\d+:){0,2}[\d.]+ \d+\/\d+\/\d{4}$/.test(`${time} ${date}`)) return null;
  return localTimeMs(date.split('/').map(Number).reverse(), `0:0:${time}`.split(':').map(Number).slice(-3));
}

function badLine(line: string): InputError {
  return new InputError(
    `${quoted(line)} is not a line of a WFDB header. Check that this is the record's .hea file.`,
  );
}
