import { Fragment, type ReactElement } from 'react';
import { BEAT_LABELS, type BeatLabel } from '../../../dsp/findings.ts';
import { formatBeatCount, NO_NUMBER } from '../../ui/format.ts';
import { useFields } from '../store.ts';

const LABEL_TITLES: Record<BeatLabel, string> = {
  N: 'Normal',
  S: 'Early and narrow',
  V: 'Ventricular',
  Q: 'Uncertain',
};

export function BeatCounts(): ReactElement {
  const { findings } = useFields('findings');
  return (
    <dl className="figures findings">
      <dt>Beats</dt>
      <dd>
        <strong>{findings?.beatCount ?? NO_NUMBER}</strong>
      </dd>
      {BEAT_LABELS.map((label) => (
        <Fragment key={label}>
          <dt>
            <b className={`beat-letter beat-${label}`}>{label}</b> {LABEL_TITLES[label]}
          </dt>
          <dd>{formatBeatCount(label, findings?.counts[label], findings?.labelsOff ?? false)}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
