import type { Segment } from '../../dsp/signal.ts';
import { chooseChannel } from '../channels.ts';
import { extensionOf, stemOf } from '../file-name.ts';
import { withoutGaps } from '../grid.ts';
import { InputError } from '../input-error.ts';
import { checkSampleCount } from '../limits.ts';
import type { ByteSource, ReadOptions, Recording } from '../recording.ts';
import { MV_PER_UNIT, scaleOf } from '../units.ts';
import { cutOffWarning, quoted } from '../wording.ts';
import { readFindings } from './findings.ts';
import { readHeader, type WfdbHeader } from './header.ts';
import { joinTouching, layoutOf, partsOf, partsWith, unitOf } from './parts.ts';
import { findSibling, readSignal } from './signal-file.ts';

/** What header(5) says to assume. */
const DEFAULT_RATE_HZ = 250;

/** Reads a record, given its header or any other of its files. */
export function readWfdb(source: ByteSource, options: ReadOptions): Recording {
  const stem = stemOf(source.name);
  const header = readHeader(
    extensionOf(source.name) === '.hea' ? source : findSibling(`${stem}.hea`, options),
  );
  const frameRateHz = header.frameRateHz ?? DEFAULT_RATE_HZ;
  const parts = partsOf(header, frameRateHz, options);
  const channels = layoutOf(parts).map(({ label }) => label);
  if (channels.length === 0) {
    throw new InputError(
      'This WFDB record holds no signal, only annotations. Open a record that has a signal file.',
    );
  }
  const channelIndex = chooseChannel(channels, options.channel);
  const name = quoted(channels[channelIndex]);

  const segments: Segment[] = [];
  const warnings = new Set<string>();
  let unit: string | undefined;
  let total = 0;
  for (const part of partsWith(parts, channelIndex)) {
    const signal = part.header.signals[part.index];
    unit ??= unitOf(signal);
    const factor = factorBetween(unitOf(signal), unit);
    if (!factor) {
      warnings.add(`The segments in which ${name} is not in ${quoted(unit)} were left out.`);
      continue;
    }
    const { samples, cutOff, checksumFails } = readSignal(part.header, part.index, options);
    if (factor !== 1) for (let at = 0; at < samples.length; at++) samples[at] *= factor;
    total += samples.length;
    checkSampleCount(total);
    const rateHz = frameRateHz * signal.samplesPerFrame;
    segments.push({ startS: part.firstFrame / frameRateHz, rateHz, samples });
    if (cutOff) warnings.add(cutOffWarning(total / rateHz));
    if (checksumFails)
      warnings.add(`The samples of ${name} fail the header's checksum: they may be damaged.`);
  }
  const scale = scaleOf(unit, segments);
  const findings = readFindings(options.sibling?.(`${stem}.atr`), frameRateHz);
  return {
    scale,
    segments: withoutGaps(joinTouching(segments), gapsOf(header, frameRateHz)),
    reading: {
      format: 'WFDB',
      channels,
      channelIndex,
      rateFrom: header.frameRateHz === null ? 'default' : 'file',
      unitFrom: scale.unit === 'a.u.' ? 'unknown' : 'file',
    },
    startedAtMs: header.startedAtMs,
    ...findings,
    warnings: [...warnings, ...findings.warnings],
  };
}

/** NaN where one unit does not convert to the other. */
function factorBetween(from: string, to: string): number {
  return from === to ? 1 : Number(MV_PER_UNIT.get(from)) / Number(MV_PER_UNIT.get(to));
}

/** The gaps that we note in the comments of a header. */
function gapsOf({ comments }: WfdbHeader, rateHz: number): [number, number][] {
  const gaps = comments.map((comment) => /^gap (\d+) (\d+)$/.exec(comment)).filter((match) => match !== null);
  return gaps.map(([, first, end]) => [Number(first) / rateHz, Number(end) / rateHz]);
}
