import { MIN_FAITHFUL_HZ } from '../episodes/qrs-gauge.ts';
import { MIN_VF_RATE_HZ } from '../episodes/vf/vf.ts';
import type { BeatLabel } from '../findings.ts';
import { MIN_AF_RATE_HZ } from '../rhythm/af/af-detector.ts';
import { MIN_LABEL_RATE_HZ } from '../rhythm/labels/labeller.ts';
import type { DisabledFinding } from './types.ts';

type Finding = DisabledFinding['finding'];

/** A title begins a sentence, and a name stands in a list. */
const NEEDS: { finding: Finding; title: string; name: string; minRateHz: number }[] = [
  { finding: 'vf', title: 'VF detection', name: 'VF', minRateHz: MIN_VF_RATE_HZ },
  {
    finding: 'p-wave-asystole',
    title: 'Detection of asystole with P waves',
    name: 'asystole with P waves',
    minRateHz: MIN_FAITHFUL_HZ,
  },
  { finding: 'pause', title: 'Pause detection', name: 'pauses', minRateHz: MIN_FAITHFUL_HZ },
  { finding: 'vt', title: 'VT detection', name: 'VT', minRateHz: MIN_LABEL_RATE_HZ },
  { finding: 'af', title: 'AF detection', name: 'AF', minRateHz: MIN_AF_RATE_HZ },
  {
    finding: 'beat-labels',
    title: 'Labelling of ventricular beats',
    name: 'beat labels',
    minRateHz: MIN_LABEL_RATE_HZ,
  },
];

/** The findings that a sample rate is too low for. */
export function disabledFindings(rateHz: number): DisabledFinding[] {
  return NEEDS.filter(({ minRateHz }) => rateHz < minRateHz).map(({ finding, title, minRateHz }) => ({
    finding,
    reason: `${title} is off: it needs a sample rate of ${minRateHz} Hz or more.`,
  }));
}

/** Short names, for where the reasons would not fit. */
export function namesOf(disabled: readonly DisabledFinding[]): string[] {
  return NEEDS.filter((need) => disabled.some(({ finding }) => finding === need.finding)).map(
    ({ name }) => name,
  );
}

export function isSupported(finding: Finding, rateHz: number): boolean {
  return disabledFindings(rateHz).every((disabled) => disabled.finding !== finding);
}

/** The count that can be shown. Where the sample rate is too low to tell S and V beats, finding none says nothing. */
export function backedCount(label: BeatLabel, count: number, labelsOff: boolean): number | null {
  return labelsOff && count === 0 && (label === 'S' || label === 'V') ? null : count;
}
