import { type ReactElement, useMemo } from 'react';
import { lasting, localDateTime } from '../../../formats/time-wording.ts';
import type { Picture } from '../../plots/picture.ts';
import { NO_NUMBER } from '../../ui/format.ts';
import { extentOf } from '../curve.ts';
import { type RecordingProps, useFields } from '../store.ts';
import { timeAxis } from '../time-axis.ts';
import type { Findings } from '../types.ts';
import { BeatCounts } from './BeatCounts.tsx';
import { EventList } from './EventList.tsx';
import { Panel, useNoFindingsText } from './Panel.tsx';
import { SpanPlot, valueAxis } from './SpanPlot.tsx';

const TREND_STEP_BPM = 10;

function trendPicture({ trend, span }: Findings): Picture | string {
  const extent = extentOf(trend.y);
  if (!extent)
    return 'No heart rate could be read in this span. Check the column and the rate, or choose another span.';
  return {
    x: timeAxis(span),
    y: valueAxis(extent, TREND_STEP_BPM),
    lines: [{ ...trend, ink: 'accent', widthPx: 1.5 }],
  };
}

export function SummaryTab({ recording }: RecordingProps): ReactElement {
  const { durationS, startedAtMs, reading } = recording.info;
  const { findings } = useFields('findings');
  const noFindings = useNoFindingsText();
  const trend = useMemo(() => (findings ? trendPicture(findings) : noFindings), [findings, noFindings]);
  const { meanBpm, minBpm, maxBpm } = findings?.heartRate ?? {};
  return (
    <>
      <div className="review-tall summary-column">
        <Panel title="Summary" note="of the span">
          <p className="summary-rate findings">
            <output aria-label="Mean rate">{meanBpm?.toFixed(1) ?? NO_NUMBER}</output>
            <span className="muted">
              bpm on average
              <br />
              {minBpm && maxBpm
                ? `range ${minBpm.toFixed(0)} to ${maxBpm.toFixed(0)}`
                : findings && 'no usable beats'}
            </span>
          </p>
          <BeatCounts />
          <dl className="figures summary-file">
            <dt>Recording</dt>
            <dd>
              {reading.format}, {lasting(durationS)}
            </dd>
            {startedAtMs !== null && <dt>Began</dt>}
            {startedAtMs !== null && <dd>{localDateTime(startedAtMs)}</dd>}
            {reading.timeColumn && <dt>Time from</dt>}
            {reading.timeColumn && <dd title={reading.timeColumn}>{reading.timeColumn}</dd>}
          </dl>
        </Panel>
        <EventList recording={recording} />
      </div>
      <Panel
        title="Trend"
        note="Beats a minute, as the monitor would have shown them. Click to go there."
        className="review-below"
      >
        <SpanPlot picture={trend} label="Trend of the rate across the span" />
      </Panel>
    </>
  );
}
