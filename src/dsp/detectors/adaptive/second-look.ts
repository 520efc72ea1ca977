import type { Doubles } from '../../doubles.ts';
import type { Candidate } from './candidates.ts';
import { Features, sharpened } from './features.ts';
import type { Scene } from './scene.ts';
import { edgeLikeness, likeness } from './templates.ts';
import { blockOf, TRACE_HZ } from './trace.ts';

/** The second look sees the candidates up to this many samples (1.6 s) later. */
export const SECOND_LOOK_AHEAD = 192;
const SECOND_LOOK_SIZE = 96;

/** Two beats are at least this many samples (0.18 s) apart. */
export const REFRACTORY = 22;

/** Where the whole complex, T wave and all, is read. */
const CONTOUR = [-24, -16, -10, -5, 0, 5, 10, 16, 23, 30, 38, 47, 58];
const LOOK_BACK = 2.5 * TRACE_HZ;
/** Times since the last beat count up to this, so that a long asystole looks the same throughout. */
const MAX_WAIT = 5 * TRACE_HZ;
/** The interval assumed until one has been seen. */
const DEFAULT_RR = 0.8 * TRACE_HZ;

/** Describes a candidate by its place in the rhythm and among its rivals, for the final decision. */
export class SecondLook {
  private readonly features = new Features(SECOND_LOOK_SIZE);
  /** The candidate in question, and the numbers of the first and past the last one around it. */
  private subject: Candidate;
  private first = 0;
  private end = 0;

  constructor(private readonly scene: Scene) {
    this.subject = scene.candidates.at(0);
  }

  describe(number: number): Doubles {
    const { candidates, history } = this.scene;
    this.subject = candidates.at(number);
    const { index } = this.subject;
    this.first = Math.max(this.first, candidates.oldest);
    while (candidates.at(this.first).index < index - LOOK_BACK) this.first++;
    while (this.end < candidates.count && candidates.at(this.end).index <= index + SECOND_LOOK_AHEAD)
      this.end++;
    const rr = history.rr.value || DEFAULT_RR;
    const wait = Math.min(index - history.lastIndex, MAX_WAIT);
    this.features.restart();
    this.addSubject();
    this.addContour();
    this.addSurroundings();
    this.addRhythm(rr, wait);
    this.addNeighbours(rr, wait);
    this.addLookalikes();
    return this.features.values;
  }

  private addSubject(): void {
    const { features, subject } = this;
    const { history } = this.scene;
    features.addSquashed(subject.odds / 4);
    features.add(sharpened(subject.likeness));
    features.add(Math.sqrt(subject.templateShare));
    features.addRatio(subject.height, history.level.value);
    features.addRatio(subject.height, history.lastHeight);
    const { commonest } = history.templates;
    features.add(sharpened(edgeLikeness(commonest.outline, subject.outline)));
    features.addRatio(subject.height, commonest.height);
    features.add(commonest.share);
    features.add(sharpened(history.usualLikeness));
    features.add(history.maturity);
    features.add(sharpened(history.usualConfidence));
    features.add(sharpened(history.lastConfidence));
  }

  private addContour(): void {
    const { features } = this;
    const { trace } = this.scene;
    const { index, height } = this.subject;
    const span = trace.span(index, 10);
    const gain = (2 * Math.sign(trace.bandAt(index))) / span;
    features.addRatio(span, height);
    for (let i = 1; i < CONTOUR.length; i++) {
      features.addSquashed(gain * (trace.at(index + CONTOUR[i]) - trace.at(index + CONTOUR[i - 1])));
    }
  }

  private addSurroundings(): void {
    const { features } = this;
    const { activity, coarseness, endIndex } = this.scene;
    const { index, height } = this.subject;
    const block = blockOf(index);
    const end = Math.min(block + 18, blockOf(endIndex) + 1);
    features.addRatio(10 * activity.size.floor(block - 20, block + 1), height);
    features.addRatio(10 * activity.size.floor(block, end), height);
    features.addRatio(4 * activity.size.mean(block - 4, Math.min(block + 5, end)), height);
    features.addRatio(4 * activity.size.mean(block - 20, end), height);
    features.addRatio(activity.peak.max(block + 3, end), height);
    features.addRatio(activity.peak.mean(block - 20, end), activity.peak.floor(block - 20, end));
    features.add(coarseness);
    features.add(Math.max(0, 1 - index / LOOK_BACK));
    features.add(Math.max(0, 1 - (endIndex - index) / SECOND_LOOK_AHEAD));
  }

  private addRhythm(rr: number, wait: number): void {
    const { features } = this;
    const { history } = this.scene;
    features.addRatio(wait, 0.4 * TRACE_HZ);
    features.add(wait / MAX_WAIT);
    features.addRatio(rr, DEFAULT_RR);
    features.addSquashed(4 * (wait / rr - 1));
    features.addSquashed(4 * (wait / (history.lastRr || rr) - 1));
    features.addSquashed(4 * (wait / (history.rrBeforeLast || rr) - 1));
    features.addSquashed(4 * ((wait + history.lastRr) / rr - 2));
    features.add(offbeat(wait, rr));
    const sinceSure = Math.min(this.subject.index - history.lastSureIndex, MAX_WAIT);
    features.add(offbeat(sinceSure, rr));
    features.addRatio(sinceSure, rr);
    features.addSquashed(10 * history.irregularity);
  }

  private addNeighbours(rr: number, wait: number): void {
    const { index } = this.subject;
    const due = index - wait + rr;
    // Rivals: one that would rule this one out, one just after that, and the next clear beat.
    this.addNeighbour(this.strongest(index + 1, index + REFRACTORY), index, REFRACTORY);
    this.addNeighbour(this.strongest(index + REFRACTORY, index + 2 * REFRACTORY), index, 2 * REFRACTORY);
    this.addNeighbour(this.nextLikely(), index + rr, rr / 4);
    // Where beats would lie if this one is none, if it is on time, and if it is early with a full pause.
    this.addNearest(due, rr);
    this.addNearest(index + rr, rr);
    this.addNearest(due + rr, rr);
    this.addNearest(index - rr, rr);
    this.addNearest(index + wait, rr);
  }

  private addNearest(expected: number, rr: number): void {
    this.addNeighbour(this.strongest(expected - rr / 5, expected + rr / 5), expected, rr / 10);
  }

  private addNeighbour(other: Candidate | null, expected: number, tolerance: number): void {
    const { features, subject } = this;
    features.addSquashed(other ? other.odds / 4 : -4);
    features.addRatio(other ? other.height : 0, subject.height);
    features.add(other ? sharpened(other.likeness) : 0);
    features.add(other ? sharpened(likeness(other.outline, subject.outline)) : 0);
    features.addSquashed(other ? (other.index - expected) / tolerance : 0);
    features.add(other ? Math.min(1, Math.abs(other.index - expected) / (2 * tolerance)) : 1);
  }

  /** Beats repeat their shape, and noise does not. */
  private addLookalikes(): void {
    const { features, subject } = this;
    let best = 0;
    let second = 0;
    let likely = 0;
    for (let number = this.first; number < this.end; number++) {
      const other = this.scene.candidates.at(number);
      if (other === subject) continue;
      const sizeMatch = Math.min(other.height, subject.height) / Math.max(other.height, subject.height);
      const match = likeness(other.outline, subject.outline) - 0.3 * (1 - sizeMatch) ** 2;
      second = Math.max(second, Math.min(best, match));
      best = Math.max(best, match);
      if (other.odds > 0) likely++;
    }
    features.add(sharpened(best));
    features.add(sharpened(second));
    features.addRatio(likely, 4);
  }

  private strongest(fromIndex: number, toIndex: number): Candidate | null {
    let best: Candidate | null = null;
    for (let number = this.first; number < this.end; number++) {
      const other = this.scene.candidates.at(number);
      if (other.index >= toIndex) break;
      if (other.index >= fromIndex && other !== this.subject && (!best || other.odds > best.odds))
        best = other;
    }
    return best;
  }

  private nextLikely(): Candidate | null {
    for (let number = this.first; number < this.end; number++) {
      const other = this.scene.candidates.at(number);
      if (other.index >= this.subject.index + REFRACTORY && other.odds > 0) return other;
    }
    return null;
  }
}

/** From -1, a whole number of intervals after a beat, to 1, halfway between. */
function offbeat(wait: number, rr: number): number {
  return wait < MAX_WAIT
    ? 4 * Math.min(0.5, Math.abs(wait / rr - Math.max(1, Math.round(wait / rr)))) - 1
    : 0;
}
