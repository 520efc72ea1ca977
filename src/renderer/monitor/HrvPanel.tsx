import type { ReactElement } from 'react';
import { describeHrv, type HrvKey } from '../../dsp/hrv/descriptions.ts';
import type { Hrv } from '../../dsp/hrv/types.ts';
import { elapsed } from '../../formats/time-wording.ts';
import { reasonToWithhold } from '../live/readout.ts';
import { PoincarePlot } from '../plots/PoincarePlot.tsx';
import { useLive } from '../state/live-store.ts';
import { useSettings } from '../state/settings-store.ts';
import { formatFigure, NO_NUMBER } from '../ui/format.ts';
import type { Variability } from '../worker/messages.ts';

const MAIN_FIGURES: HrvKey[] = ['sdnn', 'rmssd', 'nnx', 'pnnx'];
const NO_PAIRS: Variability['pairs'] = [];

const useVariability = (): Variability | null =>
  useLive((live) => (reasonToWithhold(live) ? null : live.variability));

function coverage({ spanS, usedIntervals, excludedIntervals }: Hrv): string {
  return `Over ${elapsed(spanS)} · ${usedIntervals} intervals, ${excludedIntervals} left out`;
}

export function HrvPanel(): ReactElement {
  const { hrv, includesAf } = useVariability() ?? {};
  const withheld = useLive(reasonToWithhold);
  const figures = describeHrv(useSettings(({ nnThresholdMs }) => nnThresholdMs));
  // The figure that will show next is the last of those missing: the spectra come in the order HF, LF, VLF.
  const missing =
    hrv &&
    (figures.find(({ key }) => MAIN_FIGURES.includes(key) && hrv[key].reason) ??
      figures.findLast(({ key }) => key !== 'lfHf' && hrv[key].reason));
  const note = includesAf ? (
    <b>Includes possible AF, which overstates normal variability</b>
  ) : (
    missing && `${missing.title}: ${hrv[missing.key].reason}`
  );
  const list = (main: boolean): ReactElement => (
    <dl className={main ? 'hrv-main' : 'hrv-more'}>
      {figures
        .filter(({ key }) => MAIN_FIGURES.includes(key) === main)
        .map(({ key, title, unit, decimals, meaning }) => (
          <div key={key} title={`${meaning} ${hrv?.[key].reason ?? ''}`}>
            <dt>{title}</dt>
            <dd>
              <span data-testid={key}>
                {hrv ? formatFigure(hrv[key], main || key === 'lfHf' ? decimals : 0) : NO_NUMBER}
              </span>
              <small> {unit}</small>
            </dd>
          </div>
        ))}
    </dl>
  );

  return (
    <section className="panel hrv" aria-labelledby="hrv-title">
      <div className="panel-head">
        <h2 id="hrv-title" className="panel-title">
          HRV
        </h2>
        <span className="muted">{hrv && coverage(hrv)}</span>
      </div>
      {list(true)}
      {list(false)}
      <p className="hrv-reason muted">{withheld ?? note}</p>
    </section>
  );
}

export function PoincarePanel(): ReactElement {
  const variability = useVariability();
  return (
    <section className="panel poincare-panel" aria-labelledby="poincare-title">
      <h2 id="poincare-title" className="panel-title">
        Poincaré
      </h2>
      <PoincarePlot pairs={variability?.pairs ?? NO_PAIRS} hrv={variability?.hrv ?? null} small />
    </section>
  );
}
