import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { BEAT_LABELS, type BeatLabel } from '../../dsp/findings.ts';
import type { QualityLevel } from '../../dsp/quality/types.ts';
import { ALARMS } from '../../protocol/alarms.ts';
import { useAlarms } from '../alarms/alarm-store.ts';
import { currentVitals, isCaptureDone, reasonToWithhold, shownHeartRate } from '../live/readout.ts';
import { useLive } from '../state/live-store.ts';
import { useSettings } from '../state/settings-store.ts';
import { formatBeatCount, formatFigure, NO_NUMBER } from '../ui/format.ts';

const QUALITY_TITLES: Record<QualityLevel, string> = {
  starting: 'Judging',
  good: 'Good',
  fair: 'Fair',
  quiet: 'No beats',
  noise: 'Noisy',
  'lead-off': 'Leads off',
};

const LABEL_MEANINGS: Record<BeatLabel, string> = {
  N: 'normal',
  S: 'early',
  V: 'ventricular',
  Q: 'uncertain',
};

const QUALITY_BARS = [0.1, 0.3, 0.5, 0.7, 0.9];

export function RatePanel(): ReactElement {
  const text = useLive((live) => formatFigure(shownHeartRate(live)));
  const reason = useLive((live) => shownHeartRate(live).reason);
  const captured = useLive(isCaptureDone);
  const { lowBpm, highBpm } = useSettings(({ engine }) => engine.limits);
  const off = useSettings(({ alarms }) => alarms.off);
  const priority = useAlarms(({ shown }) => (shown.length > 0 ? ALARMS[shown[0].kind].priority : undefined));

  return (
    <div className="panel rate" data-priority={priority}>
      <div className="panel-head">
        <span id="heart-rate-label" className="panel-title">
          Heart rate
        </span>
        <span className="muted">
          Limits {off.includes('bradycardia') ? 'off' : lowBpm} /{' '}
          {off.includes('tachycardia') ? 'off' : highBpm}
        </span>
      </div>
      <output
        className="rate-number"
        aria-labelledby="heart-rate-label"
        aria-live="off"
        data-live={!captured && reason === undefined}
      >
        {text}
      </output>
      <p className="rate-caption">{reason ?? (captured ? 'bpm, mean of the captured minute' : 'bpm')}</p>
      <SignalQuality />
      <RecentCounts />
    </div>
  );
}

function SignalQuality(): ReactElement {
  const level = useLive((live) => currentVitals(live)?.quality.level);
  const bars = useLive(
    (live) => QUALITY_BARS.filter((least) => (currentVitals(live)?.quality.score ?? 0) >= least).length,
  );
  return (
    <p className="quality">
      <span className="panel-title">Signal</span>
      <span data-testid="quality">{level ? QUALITY_TITLES[level] : NO_NUMBER}</span>
      <span className="quality-bars" aria-hidden="true">
        {QUALITY_BARS.map((least, index) => (
          <i key={least} data-lit={index < bars} />
        ))}
      </span>
    </p>
  );
}

function RecentCounts(): ReactElement {
  const counts = useLive(
    useShallow((live) => (reasonToWithhold(live) ? undefined : live.variability?.counts)),
  );
  const labelsOff = useLive(
    ({ vitals }) => vitals?.disabled.some(({ finding }) => finding === 'beat-labels') ?? false,
  );
  return (
    <div className="beat-counts">
      <h2 className="panel-title">Beats, last 5 min</h2>
      <dl>
        {BEAT_LABELS.map((label) => (
          <div key={label}>
            <dt>
              <b>{label}</b> {LABEL_MEANINGS[label]}
            </dt>
            <dd data-testid={`count-${label}`}>{formatBeatCount(label, counts?.[label], labelsOff)}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
