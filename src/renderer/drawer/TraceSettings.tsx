import type { ReactElement } from 'react';
import { displayUnit } from '../../dsp/signal.ts';
import { roundStep } from '../../formats/round-steps.ts';
import { RANGES } from '../../protocol/ranges.ts';
import type { DisplaySettings } from '../../protocol/settings.ts';
import { trace } from '../live/trace-data.ts';
import { envelope } from '../monitor/envelope.ts';
import { useLive } from '../state/live-store.ts';
import { changeSettings, useSettings } from '../state/settings-store.ts';
import { NumberField, SliderField, Toggle } from '../ui/fields.tsx';

const change = (display: Partial<DisplaySettings>): void => changeSettings({ display });

/** A round height with room for the last few seconds, to start a fixed gain from. */
function fittingSpan(factor: number): number {
  const { endS } = trace.filtered;
  const { low, high } = envelope(trace.filtered, endS - 5, endS, 1, factor);
  return high > low ? Number((1.7 * (high - low)).toPrecision(1)) : 4;
}

export function TraceSettings(): ReactElement {
  const display = useSettings((settings) => settings.display);
  const { unit, factor } = displayUnit(useLive(({ scale }) => scale));
  const span = display.fixedSpan?.unit === unit ? display.fixedSpan.value : null;
  return (
    <>
      <SliderField
        label="Window"
        unit="s"
        range={RANGES.windowS}
        value={display.windowS}
        onChange={(windowS) => change({ windowS })}
      />
      <Toggle
        label="Automatic gain"
        value={span === null}
        onChange={(auto) => change({ fixedSpan: auto ? null : { value: fittingSpan(factor), unit } })}
      />
      <NumberField
        label="Fixed height"
        unit={unit}
        range={{ ...RANGES.fixedSpan, step: roundStep((span ?? 1) / 20) }}
        value={span}
        empty={{ title: 'Auto', onEmpty: () => change({ fixedSpan: null }) }}
        onChange={(value) => change({ fixedSpan: { value, unit } })}
      />
      <Toggle label="Invert" value={display.invert} onChange={(invert) => change({ invert })} />
      <Toggle
        label="Raw overlay"
        value={display.rawOverlay}
        onChange={(rawOverlay) => change({ rawOverlay })}
      />
      <Toggle
        label="Beat markers"
        value={display.beatMarkers}
        onChange={(beatMarkers) => change({ beatMarkers })}
      />
    </>
  );
}
