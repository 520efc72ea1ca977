import { type ReactElement, useEffect, useMemo } from 'react';
import { describeHrv } from '../../../dsp/hrv/descriptions.ts';
import type { PoincarePair } from '../../../dsp/hrv/intervals.ts';
import { PoincarePlot } from '../../plots/PoincarePlot.tsx';
import { useSettings } from '../../state/settings-store.ts';
import { Toggle } from '../../ui/fields.tsx';
import { formatFigure, NO_NUMBER } from '../../ui/format.ts';
import { placed } from '../navigate.ts';
import { type ReviewState, setReview, useFields } from '../store.ts';
import { Panel, StillPlot, useNoFindingsText } from './Panel.tsx';
import { SpanPlot } from './SpanPlot.tsx';
import { rrSpectrumPicture, tachogramPicture } from './variability-pictures.ts';

/** Room for the P wave before the first beat and the T wave after the last. */
const PREVIEW_MARGIN_S = 0.6;

function previewOf({ timeS, rrMs, nextRrMs }: PoincarePair): ReviewState['preview'] {
  const beatsS = [timeS - rrMs / 1000, timeS, timeS + nextRrMs / 1000];
  return { beatsS, view: placed(beatsS[0] - PREVIEW_MARGIN_S, beatsS[2] - beatsS[0] + 2 * PREVIEW_MARGIN_S) };
}

const preview = (pair: PoincarePair | null): void => setReview({ preview: pair && previewOf(pair) });

export function VariabilityTab(): ReactElement {
  const { findings } = useFields('findings');
  const noFindings = useNoFindingsText();
  const [tachogram, spectrum] = useMemo(
    () => (findings ? [tachogramPicture(findings), rrSpectrumPicture(findings)] : [noFindings, noFindings]),
    [findings, noFindings],
  );

  return (
    <>
      <Poincare />
      <div className="review-wide variability">
        <Panel title="Tachogram" note="RR in ms; × is left out">
          <SpanPlot picture={tachogram} label="RR intervals across the span" />
        </Panel>
        <Panel title="RR spectrum" note="ms²/Hz">
          <StillPlot picture={spectrum} label="Power of the normal intervals against frequency" />
        </Panel>
        <HrvTable />
      </div>
    </>
  );
}

function Poincare(): ReactElement {
  const { findings, allPairs } = useFields('findings', 'allPairs');
  const pairs = useMemo(
    () => findings?.pairs.filter(({ excluded }) => allPairs || !excluded) ?? [],
    [findings, allPairs],
  );
  useEffect(() => () => preview(null), []);
  return (
    <Panel title="Poincaré plot" note="Hover a point to see its beats" className="review-side poincare-panel">
      <PoincarePlot
        pairs={pairs}
        hrv={findings?.hrv ?? null}
        centreMs={findings?.cloudCentreMs}
        onPoint={preview}
      />
      <Toggle
        label="Also the intervals left out (×)"
        value={allPairs}
        onChange={(all) => setReview({ allPairs: all })}
      />
    </Panel>
  );
}

function HrvTable(): ReactElement {
  const { hrv, episodes } = useFields('findings').findings ?? {};
  const nnThresholdMs = useSettings((settings) => settings.nnThresholdMs);
  const note = hrv && (
    <>
      {episodes?.some(({ kind }) => kind === 'af') && (
        <b title="That overstates normal variability. Choose a span without it.">Includes possible AF. </b>
      )}
      {hrv.usedIntervals} normal intervals, {hrv.excludedIntervals} left out
    </>
  );
  return (
    <Panel title="Heart-rate variability" note={note} className="hrv-table">
      <table className="findings">
        <tbody>
          {describeHrv(nnThresholdMs).map(({ key, title, unit, decimals, meaning }) => {
            const reason = hrv?.[key].reason;
            return (
              <tr key={key}>
                <th scope="row">{title}</th>
                <td>{hrv ? formatFigure(hrv[key], decimals) : NO_NUMBER}</td>
                <td className="muted">{unit}</td>
                <td className="muted" title={meaning}>
                  {reason && <em>{reason}. </em>}
                  {meaning}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </Panel>
  );
}
