import { quantile, sortedProbes } from '../statistics.ts';
import { counted } from '../wording.ts';

/** A second number's digits make a value a hundred times too large. No artefact of one sample comes near. */
const MIN_SPANS_AWAY = 30;

function nextBeyond(limit: number, samples: Float64Array, from: number): number {
  let at = from;
  while (at < samples.length && !(Math.abs(samples[at]) > limit)) at++;
  return at;
}

/** Mends the single values that a lost line end or decimal point made, such as 512513, or a count above the rows. */
export function mendWildValues(samples: Float64Array): string[] {
  const probes = sortedProbes(samples.length, (index) => samples[index]);
  const [low, high] = [quantile(probes, 0.005), quantile(probes, 0.995)];
  if (!(high > low)) return [];
  const limit = Math.max(-low, high) + MIN_SPANS_AWAY * Math.max(high - low, high);
  let count = 0;
  for (let at = nextBeyond(limit, samples, 0); at < samples.length; at = nextBeyond(limit, samples, at + 1)) {
    const [before, after] = [samples[at - 1] ?? samples[1], samples[at + 1] ?? samples[at - 1]];
    if (!(Math.max(Math.abs(before), Math.abs(after)) < limit / 10)) continue;
    samples[at] = before;
    count++;
  }
  if (count === 0) return [];
  return [`Replaced ${counted(count, 'value')} far outside the signal, as when two lines run together.`];
}
