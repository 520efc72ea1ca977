import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { namesOf } from '../../dsp/engine/support.ts';
import type { DisabledFinding } from '../../dsp/engine/types.ts';
import { counted } from '../../formats/wording.ts';
import type { LiveStatus } from '../../protocol/events.ts';
import { type LiveState, useLive } from '../state/live-store.ts';

type Parts = Partial<Record<'source' | 'notices' | 'rate' | 'rejected' | 'recording', string>>;

function recordingText({ recorder, run, connected }: LiveStatus): string {
  if (recorder.state === 'recording') return '● Recording';
  if (recorder.state === 'failed') return 'Recording failed';
  return run.source === 'demo' && connected ? 'The demo is not recorded' : 'Not recording';
}

function disabledText(disabled: DisabledFinding[]): string {
  const names = namesOf(disabled);
  return names.length > 0 ? `Off at this rate: ${names.join(', ')}.` : '';
}

function describe({ status, vitals, hostLost }: LiveState): Parts {
  if (hostLost) return { source: 'No connection' };
  const { source, measuredHz } = status;
  const disabled = source.state === 'streaming' ? (vitals?.disabled ?? []) : [];
  return {
    source: source.message,
    notices: [...source.notices, disabledText(disabled)].join(' ').trim(),
    rate: measuredHz === null ? '' : `Measured ${measuredHz.toFixed(measuredHz < 99.95 ? 1 : 0)} Hz`,
    rejected:
      source.rejected > 0
        ? counted(source.rejected, status.run.source === 'stm32' ? 'bad word' : 'bad line')
        : '',
    recording: recordingText(status),
  };
}

export function StatusLine(): ReactElement {
  const { source, notices, rate, rejected, recording } = useLive(useShallow(describe));
  const active = useLive(({ status }) => status.recorder.state === 'recording');
  return (
    <footer className="status-line">
      <span className="status-message" title={`${source} ${notices ?? ''}`}>
        {source} <b>{notices}</b>
      </span>
      <b>{rejected}</b>
      <span className="status-rate">{rate}</span>
      {active ? <b>{recording}</b> : <span>{recording}</span>}
      <span>Not a medical device</span>
    </footer>
  );
}
