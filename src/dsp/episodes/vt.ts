import { copyDoubles } from '../doubles.ts';
import type { Beat } from '../findings.ts';
import { type BeatShape, likeness, Waves } from '../rhythm/labels/shape.ts';
import { mean } from '../statistics.ts';
import type { Span } from './log.ts';
import type { Moment, Watcher } from './watcher.ts';

/** A common default of bedside monitors: more than five ventricular beats in a row, faster than 100 bpm. */
export const VT_RUN_BEATS = 6;
export const VT_BPM = 100;
/** Of those beats, this many may be uncertain, and all of them at a rate too dangerous to wait for proof. */
const MOST_UNCERTAIN = 2;
const URGENT_BPM = 150;
/** On average each complex of VT is this like one of the two before. The swings of a moving electrode are not. */
const MIN_LIKENESS = 0.85;
/** A run survives this many beats in a row that do not fit it, such as a capture or a fusion beat. */
const MOST_STRAYS = 2;
/** Beats have their labels after this long at the latest, so a run that has not grown since is over. */
const LABEL_DELAY_S = 5;

/** Ventricular tachycardia. */
export class VtWatcher implements Watcher {
  /** The latest beats in a row that may be ventricular, each with its likeness to those before. */
  private run: { timeS: number; uncertain: boolean; likeness: number }[] = [];
  /** Two, because the shapes of VT may alternate. */
  private readonly earlierQrs = [new Waves().qrs, new Waves().qrs];
  private span: Span | null = null;
  private strays = 0;
  private reported = false;

  addBeat({ timeS, label, followsPrevious }: Beat, { qrs }: BeatShape): void {
    const fits = label === 'V' || label === 'Q';
    if (this.run.length > 0 && !(fits && followsPrevious)) this.run = [];
    this.strays++;
    if (!fits) return;
    const { run } = this;
    const best = Math.max(...this.earlierQrs.map((earlier) => likeness(qrs, earlier)));
    run.push({ timeS, uncertain: label === 'Q', likeness: best });
    copyDoubles(qrs, this.earlierQrs.reverse()[0]);
    if (run.length > VT_RUN_BEATS) run.shift();
    const bpm = run.length > 1 ? (60 * (run.length - 1)) / (timeS - run[0].timeS) : 0;
    if (bpm <= VT_BPM) return;
    this.strays = 0;
    if (this.span) this.span.endS = timeS;
    else if (this.provesVt(bpm)) this.span = { startS: run[0].timeS, endS: timeS };
  }

  check({ nowS, isActive }: Moment): Span | null {
    const { span } = this;
    const isOver = span && this.reported && (this.strays > MOST_STRAYS || nowS - span.endS > LABEL_DELAY_S);
    if (span && (isOver || isActive('vf'))) this.span = null;
    this.reported = this.span !== null;
    return this.span;
  }

  private provesVt(bpm: number): boolean {
    const { run } = this;
    return (
      run.length === VT_RUN_BEATS &&
      (bpm > URGENT_BPM || run.filter(({ uncertain }) => uncertain).length <= MOST_UNCERTAIN) &&
      mean(run.slice(1).map((beat) => beat.likeness)) >= MIN_LIKENESS
    );
  }
}
