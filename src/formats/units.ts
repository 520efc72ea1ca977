import { type Scale, type Segment, UNCALIBRATED } from '../dsp/signal.ts';
import { quantile, sortedProbes } from './statistics.ts';
import { printable } from './wording.ts';

const SPELLINGS: [unit: string, spelling: RegExp][] = [
  ['mV', /^(mv|milli-?volts?|мв)$/i],
  ['uV', /^((u|µ|μ|Âµ)v|mi[ck]ro-?volts?|мкв)$/i],
  ['nV', /^(nv|nano-?volts?)$/i],
  ['V', /^(v|volts?)$/i],
  ['counts', /^(counts?|adc|adu|lsb|digits?)$/i],
  [UNCALIBRATED.unit, /^(a\.?u\.?|nu)$/i],
];

export const MV_PER_UNIT: ReadonlyMap<string, number> = new Map([
  ['V', 1000],
  ['mV', 1],
  ['uV', 1e-3],
  ['nV', 1e-6],
]);

/** Room for any real unit, and short enough for an axis. */
export const MAX_UNIT_LENGTH = 16;

/** An ECG at the skin spans a few mV. Ten times the largest is an amplifier's output, of unknown gain. */
const MAX_SKIN_SPAN_MV = 50;

/** The usual spelling of a unit that we know. */
export function knownUnit(text: string): string | undefined {
  return SPELLINGS.find(([, spelling]) => spelling.test(text.trim()))?.[0];
}

/** The scale of samples said to be in `unitText`. A voltage is calibrated only if it could be one at the skin. */
export function scaleOf(unitText: string | undefined, segments: Segment[]): Scale {
  const unit = knownUnit(unitText ?? '') ?? printable(unitText ?? '', MAX_UNIT_LENGTH);
  if (!unit) return UNCALIBRATED;
  const mvPerUnit = MV_PER_UNIT.get(unit);
  const atSkin = mvPerUnit !== undefined && !(shortTermSpan(segments) * mvPerUnit > MAX_SKIN_SPAN_MV);
  return { unit, mvPerUnit: atSkin ? mvPerUnit : null, rails: null };
}

/** How far the signal moves within 0.1 s around a beat. Electrode drift and rare artefacts do not count. */
export function shortTermSpan(segments: Segment[]): number {
  const { samples, rateHz } = segments.reduce(
    (a, b) => (b.samples.length > a.samples.length ? b : a),
    segments[0],
  ) ?? {
    samples: [],
    rateHz: 0,
  };
  const lag = Math.ceil(0.1 * rateHz);
  const moves = sortedProbes(samples.length - lag, (index) =>
    Math.abs(samples[index + lag] - samples[index]),
  );
  return quantile(moves, 0.95);
}
