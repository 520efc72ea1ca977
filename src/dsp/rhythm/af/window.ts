import { copyDoubles, doubles } from '../../doubles.ts';
import type { Beat } from '../../findings.ts';
import { ATRIAL_POINTS, type BeatShape, dot } from '../labels/shape.ts';

export const WINDOW_S = 16;
/** At fast rates the window holds fewer seconds, which bounds the work. */
export const MAX_BEATS = 40;
/** A longer interval is a pause or a missed beat, and says nothing of AF. */
const LONGEST_RR_S = 2.5;

/** What is kept of a beat. */
export class WindowBeat {
  timeS = 0;
  ventricular = false;
  /** The logarithm of the interval before the beat; NaN if there is none. */
  logRr = Number.NaN;
  /** The same, but NaN too if a ventricular beat bounds the interval. */
  conductedLogRr = Number.NaN;
  readonly atrial = doubles(ATRIAL_POINTS);
  /** The length of `atrial` as a vector, and the same for the QRS. */
  atrialSize = 0;
  qrsSize = 0;
  roughness = 0;
  breadthS = 0;
}

/** The newest beats, oldest first. */
export class BeatWindow {
  readonly beats: WindowBeat[] = [];
  private readonly spare: WindowBeat[] = [];

  add({ timeS, label, followsPrevious }: Beat, shape: BeatShape): void {
    const { beats, spare } = this;
    const previous = beats.at(-1);
    const beat = spare.pop() ?? new WindowBeat();
    const rrS = previous && followsPrevious ? timeS - previous.timeS : Number.NaN;
    beat.timeS = timeS;
    beat.ventricular = label === 'V' || label === 'Q';
    beat.logRr = rrS < LONGEST_RR_S ? Math.log(rrS) : Number.NaN;
    beat.conductedLogRr = beat.ventricular || previous?.ventricular ? Number.NaN : beat.logRr;
    copyDoubles(shape.atrial, beat.atrial);
    beat.atrialSize = Math.sqrt(dot(shape.atrial, shape.atrial));
    beat.qrsSize = Math.sqrt(shape.energy);
    beat.roughness = shape.roughness;
    beat.breadthS = Math.sqrt(shape.widthS * shape.slownessS);
    beats.push(beat);
    while (beats.length > MAX_BEATS || beats[0].timeS < timeS - WINDOW_S) {
      spare.push(beats[0]);
      beats.shift();
    }
  }
}
