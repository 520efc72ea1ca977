import type { BeatLabel } from '../../findings.ts';
import { Network, type NetworkWeights } from '../../network.ts';

/** A beat with more than about one chance in four of being ventricular, but less than one in two, is uncertain. */
const UNCERTAIN_LOG_ODDS = -1;

export interface LabelWeights {
  ventricular: NetworkWeights;
  /** Tells early beats from normal ones, among those that are not ventricular. */
  supraventricular: NetworkWeights;
}

/** Turns a beat's features into its label. */
export class LabelClassifier {
  private readonly ventricular: Network;
  private readonly supraventricular: Network;

  constructor(weights: LabelWeights) {
    this.ventricular = new Network(weights.ventricular);
    this.supraventricular = new Network(weights.supraventricular);
  }

  /** A plainly normal beat has no features. Next to noise or a gap, an odd beat may well be an artefact. */
  labelOf(features: ArrayLike<number> | null, followsPrevious: boolean): BeatLabel {
    if (!features) return 'N';
    const logOdds = this.ventricular.logOdds(features);
    if (logOdds > 0 && followsPrevious) return 'V';
    if (logOdds > UNCERTAIN_LOG_ODDS) return 'Q';
    return this.supraventricular.logOdds(features) > 0 ? 'S' : 'N';
  }
}
