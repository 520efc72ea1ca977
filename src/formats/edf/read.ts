import { durationS, type Segment, segmentEndS } from '../../dsp/signal.ts';
import { PIECE_BYTES, viewOf } from '../byte-source.ts';
import { chooseChannel } from '../channels.ts';
import { withoutGaps } from '../grid.ts';
import { InputError } from '../input-error.ts';
import { allocateSamples, isUsableRate } from '../limits.ts';
import type { ByteSource, ReadOptions, Recording } from '../recording.ts';
import { scaleOf } from '../units.ts';
import { counted, cutOffWarning, quoted } from '../wording.ts';
import { type EdfAnnotation, parseAnnotations } from './annotations.ts';
import { END_TEXT, findingsOf, GAP_TEXT } from './findings.ts';
import { type EdfHeader, type EdfSignal, headerBytes, readHeader } from './header.ts';

/** A week of beats. */
const MAX_ANNOTATIONS = 2_000_000;
const MAX_RECORD_BYTES = 1 << 28;
/** The physical dimension that marks the transformation of EDF+, 2.3. */
const LOGARITHMIC_UNIT = 'Filtered';

const isAnnotations = ({ label }: EdfSignal): boolean => /^[EB]DF Annotations$/.test(label);

/** Reads EDF, EDF+, BDF and BDF+. */
export function readEdf(source: ByteSource, options: ReadOptions): Recording {
  const header = readHeader(source);
  const signals = header.signals.filter((signal) => !isAnnotations(signal) && signal.samples > 0);
  if (signals.length === 0)
    throw new InputError(
      'The file holds no signal, only annotations. Open the recording that they belong to.',
    );
  if (!(header.recordS > 0))
    throw new InputError(
      'The EDF header gives its data records no duration, so there is no sample rate. Export the file again.',
    );
  const rateOf = ({ samples }: EdfSignal): number => Number((samples / header.recordS).toPrecision(12));
  const channels = signals.map(({ label }) => label);
  const channelIndex = chooseChannel(
    channels,
    options.channel,
    Math.max(0, signals.map(rateOf).findIndex(isUsableRate)),
  );
  const signal = signals[channelIndex];
  const rateHz = rateOf(signal);
  const data = readRecords(source, header, signal, options);
  const originS = data.runs[0]?.onsetS ?? 0;
  const annotations = data.annotations
    .map((one) => ({ ...one, onsetS: one.onsetS - originS }))
    .sort((a, b) => a.onsetS - b.onsetS);
  let segments: Segment[] = [];
  for (const [index, { onsetS, first }] of data.runs.entries()) {
    const startS = Math.max(onsetS - originS, index > 0 ? segmentEndS(segments[index - 1]) : 0);
    segments.push({ startS, rateHz, samples: data.samples.subarray(first, data.runs[index + 1]?.first) });
  }
  if (header.isOurs) {
    const gaps = annotations.filter(({ text }) => text === GAP_TEXT || text === END_TEXT);
    segments = withoutGaps(
      segments,
      gaps.map(({ onsetS, durationS = Number.POSITIVE_INFINITY }) => [onsetS, onsetS + durationS]),
    );
  }
  const isCalibrated = gainOf(signal) !== undefined;
  const scale = scaleOf(isCalibrated ? signal.unit : 'counts', segments);
  const warnings = [
    data.isCutOff && cutOffWarning(durationS({ scale, segments })),
    header.records !== null &&
      data.wholeRecords > header.records &&
      `The header promises ${counted(header.records, 'data record')}, but the file holds ${data.wholeRecords}. All were opened.`,
    !isCalibrated &&
      `The header gives ${quoted(signal.label)} no usable range, so its values are the stored counts.`,
    signal.unit === LOGARITHMIC_UNIT &&
      `The file stores ${quoted(signal.label)} on a logarithmic scale, which was not undone.`,
    data.annotations.length >= MAX_ANNOTATIONS &&
      `Only the first ${MAX_ANNOTATIONS / 1e6} million annotations were read.`,
  ];
  return {
    scale,
    segments,
    reading: {
      format: header.format,
      channels,
      channelIndex,
      rateFrom: 'file',
      unitFrom: scale.unit === 'a.u.' ? 'unknown' : 'file',
    },
    startedAtMs: header.startedAtMs === null ? null : header.startedAtMs + Math.round(originS * 1000),
    ...findingsOf(annotations, header.isOurs),
    warnings: warnings.filter((warning) => typeof warning === 'string'),
  };
}

interface Records {
  samples: Float64Array;
  /** Where each stretch of records that follow one another starts. */
  runs: { onsetS: number; first: number }[];
  annotations: EdfAnnotation[];
  wholeRecords: number;
  isCutOff: boolean;
}

function readRecords(
  source: ByteSource,
  header: EdfHeader,
  signal: EdfSignal,
  options: ReadOptions,
): Records {
  const width = header.format.startsWith('BDF') ? 3 : 2;
  let recordBytes = 0;
  const places = header.signals.map((one) => {
    recordBytes += width * one.samples;
    return { signal: one, from: recordBytes - width * one.samples, to: recordBytes };
  });
  if (recordBytes > MAX_RECORD_BYTES)
    throw new InputError(
      `The file's data records are past the limit of ${MAX_RECORD_BYTES >> 20} MB each. Export it with shorter ones.`,
    );
  const { from } = places[header.signals.indexOf(signal)];
  const notePlaces = places.filter((place) => isAnnotations(place.signal));
  const whole = Math.floor((source.size - headerBytes(header)) / recordBytes);
  const isComplete = header.records !== null && whole >= header.records;
  const restBytes = isComplete ? 0 : (source.size - headerBytes(header)) % recordBytes;
  const inLast = Math.max(0, Math.min(signal.samples, Math.floor((restBytes - from) / width)));
  const isCutOff = header.records === null ? restBytes > 0 : !isComplete;
  const data: Records = {
    samples: allocateSamples(whole * signal.samples + inLast),
    runs: [],
    annotations: [],
    wholeRecords: whole,
    isCutOff,
  };
  const decode = decoderOf(signal, width, header.isOurs);
  const records = whole + Math.sign(inLast);
  const step = Math.ceil(PIECE_BYTES / recordBytes);
  for (let done = 0, dueS = 0; done < records; done += step) {
    const piece = source.read(headerBytes(header) + done * recordBytes, step * recordBytes);
    for (let record = done; record < Math.min(records, done + step); record++) {
      const bytes = piece.subarray((record - done) * recordBytes);
      const first = record * signal.samples;
      decode(viewOf(bytes.subarray(from)), data.samples.subarray(first, first + signal.samples));
      const notes = notePlaces.flatMap((place) => parseAnnotations(bytes.subarray(place.from, place.to)));
      // The first annotation of a record is its own time, which only a discontinuous file may move.
      const onsetS =
        (header.isDiscontinuous || record === 0) && notes[0]?.text === '' ? notes[0].onsetS : dueS;
      if (record === 0 || onsetS - dueS > header.recordS / signal.samples / 2) {
        data.runs.push({ onsetS, first });
        dueS = onsetS;
      }
      dueS += header.recordS;
      for (const note of notes)
        if (note.text && data.annotations.length < MAX_ANNOTATIONS) data.annotations.push(note);
    }
    options.onProgress?.(Math.min(1, (done + step) / records));
  }
  return data;
}

/** Steps per unit, which is negative for an inverted signal. Rounded, so that 37 / 200 comes out as 0.185. */
function gainOf({ physicalMin, physicalMax, digitalMin, digitalMax }: EdfSignal): number | undefined {
  const gain = Number(((digitalMax - digitalMin) / (physicalMax - physicalMin)).toPrecision(14));
  return Number.isFinite(gain) && gain !== 0 ? gain : undefined;
}

function decoderOf(
  signal: EdfSignal,
  width: number,
  isOurs: boolean,
): (view: DataView, into: Float64Array) => void {
  const gain = gainOf(signal) ?? 1;
  const zero = gainOf(signal) ? Number((signal.digitalMin - signal.physicalMin * gain).toFixed(7)) : 0;
  const invalid = isOurs ? signal.digitalMin : 2 ** 30;
  // Against the specification, some recorders store a 16-bit converter's words unsigned, as their range shows.
  const mask = signal.digitalMin >= 0 && signal.digitalMax > 0x7fff ? 0xffff : -1;
  return (view, into) => {
    for (let index = 0; index < into.length; index++) {
      const stored =
        width === 2
          ? view.getInt16(2 * index, true) & mask
          : (view.getInt16(3 * index + 1, true) << 8) | view.getUint8(3 * index);
      into[index] = stored === invalid ? Number.NaN : (stored - zero) / gain;
    }
  };
}
