/** How one storage format of signal(5) packs its samples. */
export interface SampleFormat {
  /** Samples come in groups that fill whole bytes. */
  groupSamples: number;
  groupBytes: number;
  /** Part of a word of this many bytes holds no whole sample. */
  wordBytes?: number;
  /** The value that stands for "no reading". */
  invalid: number;
  /** The sample at `index`, counted from a group's start. */
  at(view: DataView, index: number): number;
}

function signed(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}

function whole(bytes: number, at: SampleFormat['at']): SampleFormat {
  return { groupSamples: 1, groupBytes: bytes, invalid: -(2 ** (8 * bytes - 1)), at };
}

function at212(view: DataView, index: number): number {
  const start = 3 * (index >> 1);
  const shared = view.getUint8(start + 1);
  return signed(
    index & 1 ? ((shared & 0xf0) << 4) | view.getUint8(start + 2) : (shared << 8) | view.getUint8(start),
    12,
  );
}

function at310(view: DataView, index: number): number {
  const start = 4 * Math.floor(index / 3);
  if (index % 3 < 2) return signed(view.getUint16(start + 2 * (index % 3), true) >> 1, 10);
  return signed((view.getUint16(start, true) >> 11) | ((view.getUint16(start + 2, true) >> 11) << 5), 10);
}

function at311(view: DataView, index: number): number {
  return signed(view.getUint32(4 * Math.floor(index / 3), true) >> (10 * (index % 3)), 10);
}

/** Format 0 stores nothing: every sample is invalid. */
export const NULL_FORMAT = 0;
/** Format 8 stores the difference from the sample before, and has no invalid value. */
export const DIFFERENCE_FORMAT = 8;

export const SAMPLE_FORMATS: ReadonlyMap<number, SampleFormat> = new Map([
  [DIFFERENCE_FORMAT, { ...whole(1, (view, index) => view.getInt8(index)), invalid: -(2 ** 31) }],
  [16, whole(2, (view, index) => view.getInt16(2 * index, true))],
  [24, whole(3, (view, index) => view.getUint16(3 * index, true) | (view.getInt8(3 * index + 2) << 16))],
  [32, whole(4, (view, index) => view.getInt32(4 * index, true))],
  [61, whole(2, (view, index) => view.getInt16(2 * index))],
  [80, whole(1, (view, index) => view.getUint8(index) - 128)],
  [160, whole(2, (view, index) => view.getUint16(2 * index, true) - 32768)],
  [212, { groupSamples: 2, groupBytes: 3, invalid: -2048, at: at212 }],
  [310, { groupSamples: 3, groupBytes: 4, wordBytes: 2, invalid: -512, at: at310 }],
  [311, { groupSamples: 3, groupBytes: 4, invalid: -512, at: at311 }],
]);
