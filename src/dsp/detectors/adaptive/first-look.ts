import type { Doubles } from '../../doubles.ts';
import { vertexOffset } from '../vertex.ts';
import type { Candidate } from './candidates.ts';
import { Features, sharpened } from './features.ts';
import type { Scene } from './scene.ts';
import { edgeLikeness, likeness, readOutline } from './templates.ts';
import { BAND_LAG, blockOf, TRACE_HZ } from './trace.ts';

/** The first look sees this many samples (0.225 s) past a candidate. */
export const FIRST_LOOK_AHEAD = 27;

const GLANCE_SIZE = 19;
const FIRST_LOOK_SIZE = GLANCE_SIZE + 53;

/** The slope is read at every sample this close to the peak, and at every third one beyond. */
const CORE = 12;
const LOOK_BACK = 42;

/**
 * Describes a candidate by its shape and by what came before it, soon enough for a live display.
 * Dividing by the signed peak turns every candidate the same way up.
 */
export class FirstLook {
  private readonly glanced = new Features(GLANCE_SIZE);
  private readonly features = new Features(FIRST_LOOK_SIZE);
  /** The latest candidate that looked like a beat. Final beats lag too far to tell a T wave by. */
  likelyIndex = -Infinity;
  private likelyHeight = 0;

  constructor(private readonly scene: Scene) {}

  /** The few features that settle most candidates. Fills in `candidate`, all but its odds. */
  glance(candidate: Candidate, index: number): Doubles {
    const { trace } = this.scene;
    const peak = trace.bandAt(index);
    candidate.index = index;
    candidate.height = Math.abs(peak);
    const offset = vertexOffset(trace.bandAt(index - 1), peak, trace.bandAt(index + 1));
    readOutline(trace, index + offset, candidate.outline);
    this.glanced.restart();
    this.addBuild(index, peak);
    this.addFlanks(candidate);
    this.addExpectation(candidate);
    return this.glanced.values;
  }

  /** The features of the glance just taken, and many more. */
  describe(candidate: Candidate): Doubles {
    this.features.restart();
    for (const value of this.glanced.values) this.features.add(value);
    this.addSlopes(candidate.index);
    this.addSurroundings(candidate);
    this.addUsualBeat(candidate);
    return this.features.values;
  }

  noteLikely(candidate: Candidate): void {
    this.likelyIndex = candidate.index;
    this.likelyHeight = candidate.height;
  }

  private addBuild(index: number, peak: number): void {
    const features = this.glanced;
    const { trace, coarseness } = this.scene;
    features.addSquashed((4 * trace.bulge(index, 1)) / peak);
    features.addSquashed((0.5 * trace.bulge(index, 8)) / peak);
    features.addSquashed((trace.at(index + 6) - trace.at(index - 6)) / peak);
    features.add(coarseness);
  }

  private addFlanks({ index, height }: Candidate): void {
    const features = this.glanced;
    const { trace, activity } = this.scene;
    const block = blockOf(index);
    features.addRatio(trace.bandPeak(index - 20, index - 7), height);
    features.addRatio(trace.bandPeak(index + 8, index + FIRST_LOOK_AHEAD - BAND_LAG), height);
    features.addRatio(activity.peak.max(block - 4, block - 1), height);
    features.addRatio(activity.peak.max(block - 12, block - 4), height);
    features.addRatio(10 * activity.size.floor(block - 8, block + 3), height);
  }

  private addExpectation(candidate: Candidate): void {
    const features = this.glanced;
    const { history } = this.scene;
    const { outline, height, index } = candidate;
    const closest = history.templates.closest(outline);
    candidate.likeness = likeness(closest.outline, outline);
    candidate.templateShare = closest.share;
    features.add(sharpened(candidate.likeness));
    features.add(Math.sqrt(closest.share));
    features.addRatio(height, closest.height);
    features.addRatio(height, history.level.value);
    features.add(sharpened(history.usualLikeness));
    features.add(history.maturity);
    const sinceLikely = Math.min(index - this.likelyIndex, 4 * TRACE_HZ);
    features.addRatio(sinceLikely, 0.4 * TRACE_HZ);
    features.add(Math.max(0, 1 - sinceLikely / (0.4 * TRACE_HZ)));
    features.addRatio(sinceLikely, history.rr.value);
    features.addRatio(height, this.likelyHeight);
  }

  private addSlopes(index: number): void {
    const { trace } = this.scene;
    const peak = trace.bandAt(index);
    for (let at = -LOOK_BACK; at < FIRST_LOOK_AHEAD; ) {
      const step = at >= -CORE && at < CORE ? 1 : 3;
      const rise = trace.at(index + at + step) - trace.at(index + at);
      this.features.addSquashed(((step === 1 ? 4 : 1.5) * rise) / peak);
      at += step;
    }
  }

  private addSurroundings({ index, height }: Candidate): void {
    const { features } = this;
    const { trace, activity, endIndex } = this.scene;
    const block = blockOf(index);
    features.addRatio(trace.bandPeak(index - 36, index - 20), height);
    features.addRatio(trace.bandPeak(index + 15, index + FIRST_LOOK_AHEAD - BAND_LAG), height);
    features.addRatio(activity.peak.max(block - 24, block - 12), height);
    features.addRatio(4 * activity.size.mean(block - 18, block + 3), height);
    features.addRatio(10 * activity.size.floor(block - 30, block - 8), height);
    features.addRatio(trace.span(index, 10), height);
    features.add(richness(this.scene, index - 60, index + FIRST_LOOK_AHEAD - BAND_LAG));
    features.add(Math.max(0, 1 - index / LOOK_BACK));
    features.add(Math.max(0, 1 - index / (2.4 * TRACE_HZ)));
    features.add(Math.max(0, 1 - (endIndex - index) / FIRST_LOOK_AHEAD));
  }

  private addUsualBeat({ outline, height }: Candidate): void {
    const { features } = this;
    const { commonest } = this.scene.history.templates;
    features.add(sharpened(likeness(commonest.outline, outline)));
    features.add(sharpened(edgeLikeness(commonest.outline, outline)));
    features.addRatio(height, commonest.height);
    features.add(commonest.share);
  }
}

/** Zero for one pure tone, in which each sample is a fixed multiple of its flanks' sum; at most 1. */
function richness({ trace }: Scene, from: number, to: number): number {
  let power = 0;
  let flankPower = 0;
  let crossPower = 0;
  for (let index = from; index < to - 2; index += 2) {
    const centre = trace.bandAt(index);
    const flanks = trace.bandAt(index - 2) + trace.bandAt(index + 2);
    power += centre * centre;
    flankPower += flanks * flanks;
    crossPower += centre * flanks;
  }
  const powers = power * flankPower;
  return powers > 0 ? Math.sqrt(Math.max(0, 1 - (crossPower * crossPower) / powers)) : 0;
}
