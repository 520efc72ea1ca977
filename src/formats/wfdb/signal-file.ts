import { PIECE_BYTES, viewOf } from '../byte-source.ts';
import { InputError } from '../input-error.ts';
import { allocateSamples } from '../limits.ts';
import type { ByteSource, ReadOptions } from '../recording.ts';
import { quoted } from '../wording.ts';
import type { WfdbHeader, WfdbSignal } from './header.ts';
import { DIFFERENCE_FORMAT, SAMPLE_FORMATS, type SampleFormat } from './sample-formats.ts';

/** V8 optimises a short loop that is called often, but keeps throwing away the code of one long loop. */
const STRETCH_FRAMES = 512;

export interface SignalData {
  /** In the signal's unit; NaN where the file marks a sample invalid. */
  samples: Float64Array;
  cutOff: boolean;
  checksumFails: boolean;
}

/** Reads one signal out of the file that it shares, frame by frame, with its neighbours in the header. */
export function readSignal(header: WfdbHeader, index: number, options: ReadOptions): SignalData {
  const signal = header.signals[index];
  const format = formatOf(signal);
  const file = findSibling(signal.fileName, options);
  const sharing = header.signals.filter(({ fileName }) => fileName === signal.fileName);
  const width = (signals: WfdbSignal[]): number => signals.reduce((sum, one) => sum + one.samplesPerFrame, 0);
  const frameWidth = width(sharing);
  const position = width(sharing.slice(0, sharing.indexOf(signal)));
  const { byteOffset } = sharing[0];

  const storedBytes = file.size - byteOffset - ((file.size - byteOffset) % (format.wordBytes ?? 1));
  const storedSamples = Math.floor((storedBytes * format.groupSamples) / format.groupBytes);
  const storedFrames = Math.max(0, Math.floor(storedSamples / frameWidth));
  const frames = Math.min(header.frameCount ?? storedFrames, storedFrames);
  const samples = allocateSamples(frames * signal.samplesPerFrame);

  const bytesFor = (count: number): number =>
    Math.ceil((count * frameWidth) / format.groupSamples) * format.groupBytes;
  const pieceFrames = format.groupSamples * Math.ceil(PIECE_BYTES / (frameWidth * format.groupBytes));
  const decoder = new FrameDecoder(signal, format, frameWidth, position);
  for (let frame = 0; frame < frames; frame += pieceFrames) {
    const count = Math.min(pieceFrames, frames - frame);
    const piece = readPadded(file, byteOffset + bytesFor(frame), bytesFor(count));
    decoder.decode(viewOf(piece), count, samples.subarray(frame * signal.samplesPerFrame));
    options.onProgress?.((frame + count) / frames);
  }
  const complete = frames === header.frameCount;
  return {
    samples: samples.subarray(signal.skewFrames * signal.samplesPerFrame),
    cutOff: header.frameCount !== null && !complete,
    // Many writers put 0 where they have not worked the checksum out.
    checksumFails: complete && !!signal.checksum && ((signal.checksum - decoder.sum) & 0xffff) !== 0,
  };
}

class FrameDecoder {
  sum = 0;
  private previous: number;

  constructor(
    private readonly signal: WfdbSignal,
    private readonly format: SampleFormat,
    private readonly frameWidth: number,
    private readonly position: number,
  ) {
    this.previous = signal.initialValue;
  }

  decode(view: DataView, frames: number, into: Float64Array): void {
    for (let frame = 0; frame < frames; frame += STRETCH_FRAMES)
      this.decodeStretch(view, frame, Math.min(frames, frame + STRETCH_FRAMES), into);
  }

  private decodeStretch(view: DataView, fromFrame: number, toFrame: number, into: Float64Array): void {
    const { frameWidth, position } = this;
    const { at, invalid } = this.format;
    const { samplesPerFrame, baseline } = this.signal;
    const gain = this.signal.gain ?? 1;
    const differences = this.signal.format === DIFFERENCE_FORMAT;
    let { sum, previous: value } = this;
    let frameStart = fromFrame * frameWidth + position;
    const end = toFrame * samplesPerFrame;
    for (let written = fromFrame * samplesPerFrame, within = 0; written < end; written++) {
      value = at(view, frameStart + within) + (differences ? value : 0);
      sum = (sum + value) | 0;
      // Two stores: choosing between the values first would box each one.
      if (value === invalid) into[written] = Number.NaN;
      else into[written] = (value - baseline) / gain;
      if (++within < samplesPerFrame) continue;
      within = 0;
      frameStart += frameWidth;
    }
    this.sum = sum;
    this.previous = value;
  }
}

/** A file may end within its last group of samples. */
function readPadded(file: ByteSource, offset: number, length: number): Uint8Array {
  const bytes = file.read(offset, length);
  if (bytes.length === length) return bytes;
  const padded = new Uint8Array(length);
  padded.set(bytes);
  return padded;
}

function formatOf(signal: WfdbSignal): SampleFormat {
  const format = SAMPLE_FORMATS.get(signal.format);
  if (format) return format;
  throw new InputError(
    `WFDB format ${signal.format} is not supported. Convert the record to one of ${[...SAMPLE_FORMATS.keys()].join(', ')}.`,
  );
}

export function findSibling(name: string, options: ReadOptions): ByteSource {
  if (/[/\\:]/.test(name)) {
    throw new InputError(
      `The header points outside its folder, to ${quoted(name)}. Keep a record's files together.`,
    );
  }
  const file = options.sibling?.(name);
  if (file) return file;
  throw new InputError(
    `The record's file ${quoted(name)} is missing. Keep the files in one folder, and open them together.`,
  );
}
