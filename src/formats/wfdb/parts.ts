import { type Segment, segmentEndS } from '../../dsp/signal.ts';
import { InputError } from '../input-error.ts';
import { allocateSamples } from '../limits.ts';
import type { ReadOptions } from '../recording.ts';
import { knownUnit } from '../units.ts';
import { quoted } from '../wording.ts';
import { readHeader, type WfdbHeader, type WfdbSignal } from './header.ts';
import { NULL_FORMAT } from './sample-formats.ts';
import { findSibling } from './signal-file.ts';

/** What header(5) calls a segment. */
interface Part {
  header: WfdbHeader;
  firstFrame: number;
}

/** The record itself, or the records that a multi-segment record strings together. `~` is a gap. */
export function partsOf(header: WfdbHeader, frameRateHz: number, options: ReadOptions): Part[] {
  if (header.parts.length === 0) return [{ header, firstFrame: 0 }];
  const parts: Part[] = [];
  let firstFrame = 0;
  for (const { name, frameCount } of header.parts) {
    if (name !== '~') {
      const part = readHeader(findSibling(`${name}.hea`, options));
      if (part.parts.length > 0 || Math.abs((part.frameRateHz ?? frameRateHz) / frameRateHz - 1) > 1e-4) {
        throw new InputError(
          `The segment ${quoted(name)} has segments or a sample rate of its own, which WFDB forbids. Open it by itself.`,
        );
      }
      parts.push({ header: { ...part, frameCount }, firstFrame });
    }
    firstFrame += frameCount;
  }
  return parts;
}

/** The record's signals: those of a first part of no length, or else of the first part that stores any. */
export function layoutOf(parts: Part[]): WfdbSignal[] {
  const lists = ({ header }: Part): boolean => header.frameCount === 0 || header.signals.some(isStored);
  return parts.find(lists)?.header.signals ?? [];
}

/** The parts that store a channel of the layout, each with the channel's place among its own signals. */
export function partsWith(parts: Part[], channelIndex: number): (Part & { index: number })[] {
  const wanted = layoutOf(parts)[channelIndex];
  const isFixedLayout = parts[0].header.frameCount !== 0;
  return parts.flatMap((part) => {
    const { signals, frameCount } = part.header;
    const inPlace = signals.at(channelIndex);
    let index =
      inPlace?.label === wanted.label
        ? channelIndex
        : signals.findIndex(({ label }) => label === wanted.label);
    // A fixed layout goes by position, and its descriptions need not agree.
    if (index < 0 && isFixedLayout && inPlace && unitOf(inPlace) === unitOf(wanted)) index = channelIndex;
    return index >= 0 && frameCount !== 0 && isStored(signals[index]) ? [{ ...part, index }] : [];
  });
}

function isStored({ format }: WfdbSignal): boolean {
  return format !== NULL_FORMAT;
}

export function unitOf({ gain, unit }: WfdbSignal): string {
  return gain === null ? 'counts' : (knownUnit(unit) ?? unit);
}

/** Where one part goes on from another, the signal has no break. */
export function joinTouching(segments: Segment[]): Segment[] {
  const groups: Segment[][] = [];
  for (const [index, segment] of segments.entries()) {
    const before = segments[index - 1];
    const touches =
      before?.rateHz === segment.rateHz && (segment.startS - segmentEndS(before)) * segment.rateHz < 0.5;
    if (touches) groups[groups.length - 1].push(segment);
    else groups.push([segment]);
  }
  return groups.map((group) => {
    if (group.length === 1) return group[0];
    const samples = allocateSamples(group.reduce((sum, one) => sum + one.samples.length, 0));
    let at = 0;
    for (const one of group) {
      samples.set(one.samples, at);
      at += one.samples.length;
    }
    return { ...group[0], samples };
  });
}
