import type { ReactElement } from 'react';
import { RHYTHM_TITLES } from '../../dsp/synth/settings.ts';
import { RANGES } from '../../protocol/ranges.ts';
import { DEMO_FAULT_TITLES, type SourceSettings } from '../../protocol/sources.ts';
import { changeSettings, useSettings } from '../state/settings-store.ts';
import { choicesOf, SelectField, SliderField } from '../ui/fields.tsx';
import { MAINS_CHOICES } from './FilterSettings.tsx';

const DISTURBANCES = [
  ['wanderMv', 'Wander'],
  ['muscleMv', 'Muscle noise'],
  ['humMv', 'Hum'],
] as const;

const change = (demo: Partial<SourceSettings['demo']>): void => changeSettings({ sources: { demo } });

export function DemoSettings(): ReactElement {
  const demo = useSettings(({ sources }) => sources.demo);
  return (
    <>
      <SelectField
        label="Rhythm"
        choices={choicesOf(RHYTHM_TITLES)}
        value={demo.rhythm}
        onChange={(rhythm) => change({ rhythm })}
      />
      <SelectField
        label="Fault"
        choices={choicesOf(DEMO_FAULT_TITLES)}
        value={demo.fault}
        onChange={(fault) => change({ fault })}
      />
      <SliderField
        label="Sinus rate"
        unit="bpm"
        range={RANGES.demoBpm}
        value={demo.bpm}
        onChange={(bpm) => change({ bpm })}
      />
      <SliderField
        label="Breathing swing"
        share
        range={RANGES.breathing}
        value={demo.breathing}
        onChange={(breathing) => change({ breathing })}
      />
      {DISTURBANCES.map(([key, label]) => (
        <SliderField
          key={key}
          label={label}
          unit="mV"
          range={RANGES.disturbanceMv}
          value={demo[key]}
          onChange={(value) => change({ [key]: value })}
        />
      ))}
      <SelectField
        label="Hum at"
        choices={MAINS_CHOICES}
        value={demo.mainsHz}
        onChange={(mainsHz) => change({ mainsHz })}
      />
    </>
  );
}
