import { decodeText, encodeWithin } from '../byte-source.ts';
import { printable } from '../wording.ts';

/** One text of a time-stamped annotation list: EDF+ specification, 2.2.2. */
export interface EdfAnnotation {
  /** From the start time in the header. */
  onsetS: number;
  durationS?: number;
  /** Empty in the annotation that gives a data record's own time. */
  text: string;
}

const AFTER_ONSET = '\x15';
const AFTER_TEXT = '\x14';
/** EDFlib, which many viewers use, keeps no more. */
const MAX_TEXT_BYTES = 512;
/** Every record is as wide as the busiest, so past this a burst of notes runs on into the next records. */
const AMPLE_ROOM_BYTES = 1024;

export function parseAnnotations(bytes: Uint8Array): EdfAnnotation[] {
  const annotations: EdfAnnotation[] = [];
  const end = bytes.findLastIndex(Boolean) + 1;
  for (const list of decodeText(bytes.subarray(0, end)).split('\0')) {
    const [stamp, ...texts] = list.split(AFTER_TEXT);
    const [onsetS, durationS] = stamp.split(AFTER_ONSET).map(Number);
    if (!/^[+-]?[\d.]/.test(stamp) || !Number.isFinite(onsetS)) continue;
    for (const text of texts.slice(0, Math.max(1, texts.length - 1)))
      annotations.push({ onsetS, durationS, text });
  }
  return annotations;
}

export function encodeAnnotation({ onsetS, durationS, text }: EdfAnnotation): Uint8Array {
  const seconds = (value: number): string => value.toFixed(7).replace(/\.?0+$/, '');
  const duration = durationS === undefined ? '' : AFTER_ONSET + seconds(durationS);
  const kept = decodeText(encodeWithin(printable(text, MAX_TEXT_BYTES), MAX_TEXT_BYTES));
  return new TextEncoder().encode(`+${seconds(onsetS)}${duration}${AFTER_TEXT}${kept}${AFTER_TEXT}\0`);
}

/** Finds the room that lets each list stand in its own data record (2.2.3), or the next one after a gap. */
export function spread(
  lists: { record: number; bytes: Uint8Array }[],
  records: number[],
): { room: number; byRecord: Map<number, Uint8Array[]> } {
  for (
    let room = lists.reduce((most, { bytes }) => Math.max(most, bytes.length), 64);
    ;
    room = Math.ceil(1.25 * room)
  ) {
    const byRecord = new Map<number, Uint8Array[]>();
    let index = 0;
    let used = 0;
    let runsOn = false;
    for (const { record, bytes } of lists) {
      for (; records[index] < record && index + 1 < records.length; index++) used = 0;
      if (used + bytes.length > room) {
        runsOn = true;
        index++;
        used = 0;
      }
      used += bytes.length;
      if (!byRecord.get(index)?.push(bytes)) byRecord.set(index, [bytes]);
    }
    if (!runsOn || (room >= AMPLE_ROOM_BYTES && index < records.length)) return { room, byRecord };
  }
}
