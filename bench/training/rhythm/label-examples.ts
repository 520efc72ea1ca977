import type { Beat, BeatLabel } from '../../../src/dsp/findings.ts';
import { BeatQueue } from '../../../src/dsp/rhythm/labels/beat-queue.ts';
import { BeatDescriber } from '../../../src/dsp/rhythm/labels/describer.ts';
import { classOf } from '../../accuracy/label-scores.ts';
import { matchRecord } from '../../accuracy/scorer.ts';
import type { Example } from '../fit-network.ts';
import { type Clip, replay, SYNTHETIC } from './clips.ts';

export interface DescribedBeat extends Beat {
  /** Null for a plainly normal beat, which no network sees. */
  features: number[] | null;
  /** A beat that the detector made up counts as N; one that is not scored, as Q. */
  truth: BeatLabel;
}

export interface DescribedClip extends Pick<Clip, 'person' | 'original' | 'truth'> {
  beats: DescribedBeat[];
}

export function describeBeats(clip: Clip): DescribedClip {
  const beats: DescribedBeat[] = [];
  const describer = new BeatDescriber();
  const queue = new BeatQueue(clip.rateHz, ({ timeS, followsPrevious }, shape, beforeS, afterS) => {
    const features = describer.describe(shape, beforeS, afterS)?.slice() ?? null;
    beats.push({ timeS, followsPrevious, label: 'N', features, truth: 'Q' });
  });
  replay(
    clip,
    (samples) => queue.push(samples),
    (beat) => queue.add(beat),
  );
  queue.flush();
  const { pairs, invented } = matchRecord(clip.truth, beats, 0);
  for (const [{ symbol }, beat] of pairs) beat.truth = classOf(symbol);
  for (const beat of invented) beat.truth = 'N';
  return { person: clip.person, original: clip.original, truth: clip.truth, beats };
}

/** Beyond this many, more beats of one class from one person count for less and less. */
const PLENTY = 1500;
const ORIGINAL_WEIGHT = 2;

/** The examples for one label's network. The S network never sees a ventricular beat. */
export function labelExamples(clips: readonly DescribedClip[], label: 'V' | 'S'): Example[] {
  const counts = new Map<string, number>();
  const found: { key: string; example: Example }[] = [];
  for (const { person, original, beats } of clips) {
    for (const { features, truth } of beats) {
      if (!features || truth === 'Q' || (label === 'S' && truth === 'V')) continue;
      const key = `${person} ${truth}`;
      if (person !== SYNTHETIC && truth !== 'N') counts.set(key, (counts.get(key) ?? 0) + 1);
      found.push({
        key,
        example: { features, positive: truth === label, weight: original ? ORIGINAL_WEIGHT : 1 },
      });
    }
  }
  for (const { key, example } of found)
    example.weight *= 1.5 / Math.sqrt(1 + (counts.get(key) ?? 1.25 * PLENTY) / PLENTY);
  return found.map(({ example }) => example);
}
