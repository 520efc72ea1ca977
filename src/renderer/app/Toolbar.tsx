import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import iconUrl from '../../../packaging/icon.svg';
import { COMMANDS } from '../../protocol/commands.ts';
import { type Command, isMonitoring } from '../../protocol/events.ts';
import { SOURCE_TITLES } from '../../protocol/sources.ts';
import { setSampleRate } from '../connect/sample-rate.ts';
import { shownHeartRate } from '../live/readout.ts';
import { useLive } from '../state/live-store.ts';
import { useSettings } from '../state/settings-store.ts';
import { showView, useView, VIEW_TITLES } from '../state/view-store.ts';
import { type Choices, choicesOf, SelectField } from '../ui/fields.tsx';
import { formatFigure, NO_NUMBER } from '../ui/format.ts';
import { runCommand, shortcutText } from './commands.ts';

interface CommandButtonProps {
  command: Command;
  title?: string;
  pressed?: boolean;
  primary?: boolean;
}

function CommandButton({ command, title, pressed, primary }: CommandButtonProps): ReactElement {
  return (
    <button
      type="button"
      className={primary ? 'primary' : undefined}
      title={`${COMMANDS[command].title} (${shortcutText(command)})`}
      aria-pressed={pressed}
      onClick={() => runCommand(command)}
    >
      {title ?? COMMANDS[command].title}
    </button>
  );
}

function SampleRate(): ReactElement {
  const offeredHz = useLive(useShallow(({ status }) => status.offeredRatesHz));
  const rateHz = useSettings(({ source, sources }) => sources[source].rateHz);
  const measurable = useSettings(({ source }) => source === 'serial-text');
  const ratesHz = [...new Set([...offeredHz, rateHz ?? []].flat())].sort((a, b) => a - b);
  const choices: Choices<number | null> = [
    ...(measurable ? [[null, 'Measured'] as const] : []),
    ...ratesHz.map((each) => [each, `${each} Hz`] as const),
  ];
  return <SelectField label="Sample rate" choices={choices} value={rateHz} onChange={setSampleRate} />;
}

function MonitorControls(): ReactElement {
  const { frozen, drawerOpen } = useView();
  const device = useLive(({ status }) =>
    isMonitoring(status) ? SOURCE_TITLES[status.run.source] : undefined,
  );
  return (
    <>
      <CommandButton command="connect" title={device && `Source: ${device}`} primary={!device} />
      <SampleRate />
      <span className="toolbar-gap" />
      <CommandButton command="freeze" title="Freeze" pressed={frozen} />
      <CommandButton command="mark" title="Mark" />
      <CommandButton command="export-minute" />
      <CommandButton command="tune" pressed={drawerOpen} />
    </>
  );
}

/** Monitoring goes on behind the other views, and this shows it. */
function LiveRate(): ReactElement {
  const text = useLive((live) => formatFigure(shownHeartRate(live)));
  const demo = useLive(({ status }) => status.run.source === 'demo');
  return (
    <p className="toolbar-rate">
      <span className="muted">{demo ? 'Demo' : 'Monitor'}</span>
      <output aria-label="Heart rate" aria-live="off" data-live={text !== NO_NUMBER}>
        {text}
      </output>
      <span className="muted">bpm</span>
    </p>
  );
}

export function Toolbar(): ReactElement {
  const view = useView((state) => state.view);
  return (
    <header className="toolbar">
      <img src={iconUrl} alt="" width={32} height={32} />
      <h1 className="visually-hidden">ECG Monitor</h1>
      <nav aria-label="Views">
        {choicesOf(VIEW_TITLES).map(([each, title]) => (
          <button
            key={each}
            type="button"
            aria-current={each === view ? 'page' : undefined}
            onClick={() => showView(each)}
          >
            {title}
          </button>
        ))}
      </nav>
      {view === 'monitor' ? <MonitorControls /> : <LiveRate />}
      <CommandButton command="about" title="About" />
    </header>
  );
}
