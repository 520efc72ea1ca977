import type { ReactElement } from 'react';
import type { EngineSettings } from '../../dsp/engine/types.ts';
import type { OptionalAlarm } from '../../protocol/alarms.ts';
import { RANGES } from '../../protocol/ranges.ts';
import { testSound } from '../alarms/alarm-store.ts';
import { changeSettings, useSettings } from '../state/settings-store.ts';
import { NumberField, SliderField, Toggle } from '../ui/fields.tsx';

const change = (limits: Partial<EngineSettings['limits']>): void => changeSettings({ engine: { limits } });

function Switch({ kind, label }: { kind: OptionalAlarm; label: string }): ReactElement {
  const off = useSettings(({ alarms }) => alarms.off);
  const others = off.filter((each) => each !== kind);
  return (
    <Toggle
      label={label}
      value={!off.includes(kind)}
      onChange={(on) => changeSettings({ alarms: { off: on ? others : [...others, kind] } })}
    />
  );
}

export function AlarmSettings(): ReactElement {
  const limits = useSettings(({ engine }) => engine.limits);
  const volume = useSettings(({ alarms }) => alarms.volume);
  return (
    <>
      <Switch kind="bradycardia" label="Alarm on a low rate" />
      <NumberField
        label="Low limit"
        unit="bpm"
        range={RANGES.lowBpm}
        value={limits.lowBpm}
        onChange={(lowBpm) => change({ lowBpm: Math.round(lowBpm) })}
      />
      <Switch kind="tachycardia" label="Alarm on a high rate" />
      <NumberField
        label="High limit"
        unit="bpm"
        range={RANGES.highBpm}
        value={limits.highBpm}
        onChange={(highBpm) => change({ highBpm: Math.round(highBpm) })}
      />
      <Switch kind="pause" label="Alarm on a pause" />
      <NumberField
        label="Pause limit"
        unit="s"
        range={RANGES.pauseS}
        value={limits.pauseS}
        onChange={(pauseS) => change({ pauseS })}
      />
      <Switch kind="noise" label="Alarm on noise" />
      <p className="hint">Asystole, VF, VT and the other technical alarms cannot be switched off.</p>
      <SliderField
        label="Volume"
        share
        range={RANGES.volume}
        value={volume}
        onChange={(value) => changeSettings({ alarms: { volume: value } })}
      />
      <div className="drawer-buttons">
        <span className="muted">Test the sound:</span>
        {(['high', 'medium', 'low'] as const).map((priority) => (
          <button
            key={priority}
            type="button"
            aria-label={`Test the ${priority} sound`}
            onClick={() => testSound(priority)}
          >
            {priority}
          </button>
        ))}
      </div>
    </>
  );
}
