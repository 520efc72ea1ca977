import type { ReactElement } from 'react';
import { type ChainSettings, DEFAULT_CHAIN } from '../../dsp/filters/settings.ts';
import { RANGES } from '../../protocol/ranges.ts';
import type { Patch } from '../../protocol/settings.ts';
import { trace } from '../live/trace-data.ts';
import { LiveSpectrum } from '../spectrum/LiveSpectrum.tsx';
import { useLive } from '../state/live-store.ts';
import { changeSettings, useSettings } from '../state/settings-store.ts';
import { choicesOf, SelectField, SliderField, Toggle } from '../ui/fields.tsx';

export const MAINS_CHOICES = [
  [50, '50 Hz'],
  [60, '60 Hz'],
] as const;
const NOTCH_CHOICES = [...MAINS_CHOICES, [0, 'Off']] as const;

const BASELINE_CHOICES = choicesOf<ChainSettings['baseline']['mode']>({
  'two-median': 'Two medians (keeps T)',
  'single-median': 'Single median',
  off: 'Off',
});

const SPECTRUM_S = 12;

const change = (chain: Patch<ChainSettings>): void => changeSettings({ chain });

export function FilterSettings(): ReactElement {
  const { dcRemoval, notch, bandPass, baseline } = useSettings(({ chain }) => chain);
  const notes = useLive(({ vitals }) => vitals?.filterNotes.join(' '));
  const delayMs = useLive(({ vitals }) => Math.round(1000 * (vitals?.filterDelayS ?? 0)));
  return (
    <>
      <Toggle
        label="DC removal"
        value={dcRemoval.enabled}
        onChange={(enabled) => change({ dcRemoval: { enabled } })}
      />
      <SliderField
        label="DC cut-off"
        unit="Hz"
        range={RANGES.dcCutoffHz}
        value={dcRemoval.cutoffHz}
        disabled={!dcRemoval.enabled}
        onChange={(cutoffHz) => change({ dcRemoval: { cutoffHz } })}
      />
      <SelectField
        label="Mains notch"
        choices={NOTCH_CHOICES}
        value={notch.mainsHz}
        onChange={(mainsHz) => change({ notch: { mainsHz } })}
      />
      <SliderField
        label="Notch Q"
        range={RANGES.notchQ}
        value={notch.q}
        disabled={notch.mainsHz === 0}
        onChange={(q) => change({ notch: { q } })}
      />
      <Toggle
        label="Band-pass"
        value={bandPass.enabled}
        onChange={(enabled) => change({ bandPass: { enabled } })}
      />
      <SliderField
        label="Low edge"
        unit="Hz"
        range={RANGES.bandLowHz}
        value={bandPass.lowHz}
        disabled={!bandPass.enabled}
        onChange={(lowHz) => change({ bandPass: { lowHz } })}
      />
      <SliderField
        label="High edge"
        unit="Hz"
        range={RANGES.bandHighHz}
        value={bandPass.highHz}
        disabled={!bandPass.enabled}
        onChange={(highHz) => change({ bandPass: { highHz } })}
      />
      <SelectField
        label="Baseline removal"
        choices={BASELINE_CHOICES}
        value={baseline.mode}
        onChange={(mode) => change({ baseline: { mode } })}
      />
      <SliderField
        label="First median"
        unit="ms"
        range={RANGES.medianMs}
        value={baseline.firstMs}
        disabled={baseline.mode === 'off'}
        onChange={(firstMs) => change({ baseline: { firstMs } })}
      />
      <SliderField
        label="Second median"
        unit="ms"
        range={RANGES.medianMs}
        value={baseline.secondMs}
        disabled={baseline.mode !== 'two-median'}
        onChange={(secondMs) => change({ baseline: { secondMs } })}
      />
      <p className="hint">
        These delay the trace by {delayMs} ms. The detector has filters of its own, so they cannot hide a beat
        from the alarms. {notes}
      </p>
      <div className="drawer-buttons">
        <button type="button" onClick={() => change(DEFAULT_CHAIN)}>
          Reset the filters
        </button>
      </div>
    </>
  );
}

function newestSamples(): Float64Array {
  const { endS } = trace.raw;
  return trace.raw.slice(endS - SPECTRUM_S, endS).at(-1)?.samples ?? new Float64Array(0);
}

export function SpectrumSettings(): ReactElement {
  const bands = useSettings(({ chain }) => chain.stopBands);
  const rateHz = useLive(({ status }) => status.rateHz);
  const unit = useLive(({ scale }) => scale.unit);
  if (rateHz === null) return <p className="hint">The spectrum shows once a source sends samples.</p>;
  return (
    <div className="drawer-spectrum">
      <LiveSpectrum
        samples={newestSamples}
        rateHz={rateHz}
        unit={unit}
        bands={bands}
        onBandsChange={(stopBands) => change({ stopBands })}
      />
    </div>
  );
}
