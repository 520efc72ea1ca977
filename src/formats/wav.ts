import { type Scale, UNCALIBRATED } from '../dsp/signal.ts';
import { asciiOf, PIECE_BYTES, viewOf } from './byte-source.ts';
import { chooseChannel } from './channels.ts';
import { InputError } from './input-error.ts';
import { allocateSamples } from './limits.ts';
import type { ByteSource, ReadOptions, Recording } from './recording.ts';
import { cutOffWarning, hertz } from './wording.ts';

type SampleAt = (view: DataView, offset: number, little: boolean) => number;

// The format tags of RFC 2361.
const [PCM, FLOAT, A_LAW, MU_LAW, EXTENSIBLE] = [1, 3, 6, 7, 0xfffe];

/** By format tag and bytes to a sample. */
const DECODERS: Record<string, SampleAt> = {
  [`${PCM}/1`]: (view, at) => view.getUint8(at) - 128,
  [`${PCM}/2`]: (view, at, little) => view.getInt16(at, little),
  [`${PCM}/3`]: (view, at, little) =>
    (view.getInt16(little ? at + 1 : at, little) << 8) | view.getUint8(little ? at : at + 2),
  [`${PCM}/4`]: (view, at, little) => view.getInt32(at, little),
  [`${FLOAT}/4`]: (view, at, little) => view.getFloat32(at, little),
  [`${FLOAT}/8`]: (view, at, little) => view.getFloat64(at, little),
  [`${A_LAW}/1`]: (view, at) => fromALaw(view.getUint8(at) ^ 0x55),
  [`${MU_LAW}/1`]: (view, at) => fromMuLaw(view.getUint8(at) ^ 0xff),
};

// G.711 codes a sample as a sign, three bits of exponent and four of mantissa.
function fromALaw(code: number): number {
  const exponent = (code >> 4) & 7;
  const size = exponent === 0 ? ((code & 15) << 4) + 8 : (((code & 15) << 4) + 264) << (exponent - 1);
  return code & 0x80 ? size : -size;
}

function fromMuLaw(code: number): number {
  const size = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
  return code & 0x80 ? -size : size;
}

/** Twelve minutes at 44.1 kHz. Longer sound is averaged down, since an ECG has nothing so fast. */
const MAX_SOUND_SAMPLES = 32_000_000;
const AVERAGED_RATE_HZ = 1000;
const MAX_CHUNKS = 1000;
/** What a recorder leaves in the size field until it has finished, and RF64 for good. */
const OPEN_SIZES = [0, 0xffffffff];

interface Sound {
  little: boolean;
  tag: number;
  channelCount: number;
  rateHz: number;
  sampleBytes: number;
  offset: number;
  frames: number;
  isCutOff: boolean;
}

export function readWav(source: ByteSource, options: ReadOptions): Recording {
  const sound = readChunks(source);
  const { tag, sampleBytes, channelCount, rateHz, frames } = sound;
  const sampleAt = DECODERS[`${tag}/${sampleBytes}`];
  if (!sampleAt) {
    throw new InputError(
      `The WAV file is compressed or of an unknown kind (format ${tag}, ${8 * sampleBytes} bits). Save it as PCM.`,
    );
  }
  const channels =
    channelCount <= 2
      ? [['Mono'], ['Left', 'Right']][channelCount - 1]
      : Array.from({ length: channelCount }, (_, index) => `Channel ${index}`);
  const channelIndex = chooseChannel(channels, options.channel, firstLiveChannel(source, sound, sampleAt));
  const factor = frames > MAX_SOUND_SAMPLES ? Math.max(1, Math.floor(rateHz / AVERAGED_RATE_HZ)) : 1;
  const samples = allocateSamples(Math.floor(frames / factor));
  const step = Math.ceil(PIECE_BYTES / (channelCount * sampleBytes * factor));
  for (let done = 0; done < samples.length; done += step) {
    const view = readFrames(source, sound, done * factor, step * factor);
    decode(view, sound, sampleAt, channelIndex, factor, samples.subarray(done, done + step));
    options.onProgress?.(Math.min(1, (done + step) / samples.length));
  }
  const top = 2 ** (8 * sampleBytes - 1);
  const scale: Scale =
    tag === FLOAT
      ? UNCALIBRATED
      : { unit: 'counts', mvPerUnit: null, rails: tag === PCM ? [-top, top - 1] : null };
  return {
    scale,
    segments: [{ startS: 0, rateHz: rateHz / factor, samples }],
    reading: {
      format: 'WAV',
      channels,
      channelIndex,
      rateFrom: 'file',
      unitFrom: tag === FLOAT ? 'unknown' : 'file',
    },
    startedAtMs: null,
    marks: [],
    beats: [],
    warnings: [
      ...(sound.isCutOff ? [cutOffWarning(frames / rateHz)] : []),
      ...(factor > 1
        ? [`The sound is long, so its ${hertz(rateHz)} was averaged down to ${hertz(rateHz / factor)}.`]
        : []),
    ],
  };
}

function readFrames(source: ByteSource, sound: Sound, first: number, count: number): DataView {
  const frameBytes = sound.channelCount * sound.sampleBytes;
  return viewOf(source.read(sound.offset + first * frameBytes, count * frameBytes));
}

function decode(
  view: DataView,
  sound: Sound,
  sampleAt: SampleAt,
  channel: number,
  factor: number,
  into: Float64Array,
): void {
  const { little, sampleBytes, channelCount } = sound;
  for (let index = 0, at = channel * sampleBytes; index < into.length; index++) {
    let sum = 0;
    for (let left = factor; left > 0; left--, at += channelCount * sampleBytes)
      sum += sampleAt(view, at, little);
    into[index] = Number.isFinite(sum) ? sum / factor : Number.NaN;
  }
}

/** One lead is often wired to one side of a stereo input, and the other carries only hiss. */
function firstLiveChannel(source: ByteSource, sound: Sound, sampleAt: SampleAt): number {
  const { channelCount, frames, rateHz } = sound;
  const count = Math.min(frames, 3 * rateHz, Math.floor((4 * PIECE_BYTES) / channelCount));
  if (channelCount === 1 || count === 0) return 0;
  const view = readFrames(source, sound, Math.floor((frames - count) / 2), count);
  const samples = new Float64Array(count);
  const spans = Array.from({ length: channelCount }, (_, channel) => {
    decode(view, sound, sampleAt, channel, 1, samples);
    return samples.reduce((a, b) => Math.max(a, b)) - samples.reduce((a, b) => Math.min(a, b)) || 0;
  });
  const widest = spans.reduce((a, b) => Math.max(a, b));
  return spans.findIndex((span) => span >= widest / 8);
}

function readChunks(source: ByteSource): Sound {
  const start = asciiOf(source.read(0, 12));
  const little = !start.startsWith('RIFX');
  let format: DataView | undefined;
  let longSize: number | undefined;
  for (
    let offset = 12, chunks = 0;
    start.endsWith('WAVE') && offset + 8 <= source.size && chunks < MAX_CHUNKS;
    chunks++
  ) {
    const bytes = source.read(offset, 48);
    const [id, size, body] = [
      asciiOf(bytes, 0, 4),
      viewOf(bytes).getUint32(4, little),
      viewOf(bytes.subarray(8)),
    ];
    offset += 8;
    if (id === 'fmt ' && body.byteLength >= 16) format = body;
    if (id === 'ds64' && body.byteLength >= 16) longSize = Number(body.getBigUint64(8, true));
    if (id === 'data' && format) {
      const channelCount = format.getUint16(2, little);
      const bits = format.getUint16(14, little);
      // Only the block size shows that 24 bits stand in four bytes.
      const isPadded = bits === 24 && format.getUint16(12, little) === 4 * channelCount;
      const sampleBytes = isPadded ? 4 : Math.ceil(bits / 8);
      const tag = format.getUint16(0, little);
      const stored = source.size - offset;
      const promised = OPEN_SIZES.includes(size) ? longSize || stored : size;
      if (channelCount === 0) break;
      return {
        little,
        tag: tag === EXTENSIBLE && format.byteLength >= 26 ? format.getUint16(24, little) : tag,
        channelCount,
        rateHz: format.getUint32(4, little),
        sampleBytes,
        offset,
        frames: Math.floor(Math.min(promised, stored) / (channelCount * sampleBytes)),
        isCutOff: promised > stored,
      };
    }
    offset += size;
    // A chunk of odd length is followed by a pad byte, which some writers forget.
    if (size & 1 && !/^(fmt |data|fact|LIST)$/.test(asciiOf(source.read(offset, 4)))) offset++;
  }
  throw new InputError(
    'The file is not WAV sound, or is cut off before its samples. Export it again as PCM WAV.',
  );
}
