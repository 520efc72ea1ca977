import { mean } from '../statistics.ts';

/** A peak of the integrated signal. */
export interface Candidate {
  timeS: number;
  height: number;
  /** The steepest slope of the wave behind it. */
  slope: number;
}

// From Pan and Tompkins, 1985.
const LEARNING_S = 2;
const PEAK_WEIGHT = 0.125;
const SEARCH_BACK_WEIGHT = 0.25;
const THRESHOLD_SHARE = 0.25;
const MISSED_RR_SHARE = 1.66;
const AVERAGED_INTERVALS = 8;
const REFRACTORY_S = 0.2;
const T_WAVE_S = 0.36;
/** Not in the paper: a live beat must be final in time, so the search back cannot wait for ever. */
const LONGEST_WAIT_S = 2.2;

/** The adaptive thresholds of Pan-Tompkins: they sort candidates into beats and noise. */
export class PanTompkinsThresholds {
  private signalLevel = 0;
  private noiseLevel = 0;
  private learning = true;
  /** The candidates that learning or a search back may still take. */
  private held: Candidate[] = [];
  private lastBeat: Candidate | null = null;
  private readonly rrS: number[] = [];
  private searchAtS = LEARNING_S;

  constructor(private readonly onBeat: (timeS: number) => void) {}

  get threshold(): number {
    return this.noiseLevel + THRESHOLD_SHARE * (this.signalLevel - this.noiseLevel);
  }

  offer(candidate: Candidate): void {
    if (this.learning) {
      this.held.push(candidate);
    } else if (candidate.height > this.threshold && !this.belongsToLastBeat(candidate)) {
      this.accept(candidate, PEAK_WEIGHT);
    } else {
      this.noiseLevel += PEAK_WEIGHT * (candidate.height - this.noiseLevel);
      this.held.push(candidate);
    }
  }

  /** Every candidate before `timeS` has been offered. */
  advance(timeS: number): void {
    if (timeS < this.searchAtS) return;
    this.searchAtS = timeS + this.waitS();
    if (this.learning) this.endLearning();
    else this.searchBack();
  }

  endLearning(): void {
    if (!this.learning) return;
    this.learning = false;
    const learned = this.held.splice(0);
    this.signalLevel = Math.max(0, ...learned.map(({ height }) => height));
    for (const candidate of learned) this.offer(candidate);
  }

  private searchBack(): void {
    const [best] = this.held
      .filter((candidate) => candidate.height > this.threshold / 2 && !this.belongsToLastBeat(candidate))
      .sort((a, b) => b.height - a.height);
    if (best) {
      this.accept(best, SEARCH_BACK_WEIGHT);
      return;
    }
    this.held = [];
    // Not in the paper, whose thresholds stay above every beat for good after one large artefact.
    this.signalLevel /= 2;
  }

  private belongsToLastBeat({ timeS, slope }: Candidate): boolean {
    if (!this.lastBeat) return false;
    const sinceS = timeS - this.lastBeat.timeS;
    return sinceS < REFRACTORY_S || (sinceS < T_WAVE_S && slope < this.lastBeat.slope / 2);
  }

  private accept(beat: Candidate, weight: number): void {
    this.signalLevel += weight * (beat.height - this.signalLevel);
    if (this.lastBeat) this.rrS.push(beat.timeS - this.lastBeat.timeS);
    if (this.rrS.length > AVERAGED_INTERVALS) this.rrS.shift();
    this.lastBeat = beat;
    this.held = this.held.filter(({ timeS }) => timeS > beat.timeS);
    this.searchAtS = beat.timeS + this.waitS();
    this.onBeat(beat.timeS);
  }

  private waitS(): number {
    return this.rrS.length > 0 ? Math.min(LONGEST_WAIT_S, MISSED_RR_SHARE * mean(this.rrS)) : LONGEST_WAIT_S;
  }
}
