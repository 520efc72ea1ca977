import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { useLive } from '../state/live-store.ts';
import { changeSettings, useSettings } from '../state/settings-store.ts';
import { useView } from '../state/view-store.ts';
import { Toggle } from '../ui/fields.tsx';
import { lendFocus, useEscape } from '../ui/keyboard.ts';
import { AlarmSettings } from './AlarmSettings.tsx';
import { BeatSettings } from './BeatSettings.tsx';
import { DemoSettings } from './DemoSettings.tsx';
import { FilterSettings, SpectrumSettings } from './FilterSettings.tsx';
import { TraceSettings } from './TraceSettings.tsx';
import './drawer.css';

function RecordingSettings(): ReactElement {
  const record = useSettings((settings) => settings.record);
  return (
    <>
      <Toggle
        label="Record every device"
        value={record}
        onChange={(value) => changeSettings({ record: value })}
      />
      <p className="hint">From the moment it connects. The demo is never recorded.</p>
    </>
  );
}

/** Its content exists only while it is open, so a closed spectrum costs nothing. */
function Group({
  title,
  open = false,
  children,
}: {
  title: string;
  open?: boolean;
  children: ReactNode;
}): ReactElement {
  const [expanded, setExpanded] = useState(open);
  return (
    <details open={expanded} onToggle={({ currentTarget }) => setExpanded(currentTarget.open)}>
      <summary>{title}</summary>
      {expanded && <div className="drawer-group">{children}</div>}
    </details>
  );
}

const close = (): void => useView.setState({ drawerOpen: false });

export function Drawer(): ReactElement {
  const demo = useLive(({ status }) => status.run.source === 'demo');
  const closeButton = useRef<HTMLButtonElement>(null);
  useEscape(close);
  // The drawer comes last in the tab order, behind every event in the list.
  useEffect(() => lendFocus(() => closeButton.current?.focus()), []);
  return (
    <aside className="panel drawer" aria-labelledby="drawer-title">
      <div className="drawer-head">
        <h2 id="drawer-title">Settings</h2>
        <button ref={closeButton} type="button" onClick={close}>
          Close
        </button>
      </div>
      <div className="drawer-groups">
        {demo && (
          <Group title="Demo">
            <DemoSettings />
          </Group>
        )}
        <Group title="Trace" open>
          <TraceSettings />
        </Group>
        <Group title="Filters">
          <FilterSettings />
        </Group>
        <Group title="Spectrum and stop bands">
          <SpectrumSettings />
        </Group>
        <Group title="Beats and HRV">
          <BeatSettings />
        </Group>
        <Group title="Alarms">
          <AlarmSettings />
        </Group>
        <Group title="Recording">
          <RecordingSettings />
        </Group>
      </div>
    </aside>
  );
}
