import { type ReactElement, useState } from 'react';
import { ORIGINS } from '../../formats/describe.ts';
import { counted, hertz, printable } from '../../formats/wording.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { type Choices, NumberField, SelectField } from '../ui/fields.tsx';
import { chooseAndOpen, RATE_RANGE, reopen } from './open.ts';
import { type RecordingProps, setReview } from './store.ts';

const UNIT_TITLES: Record<string, string> = {
  mV: 'mV',
  uV: 'µV',
  V: 'V',
  counts: 'counts',
  'a.u.': 'unknown',
};

/** Which file is open and how it was read, with the means to read it otherwise. */
export function FileBar({ recording }: RecordingProps): ReactElement {
  const { name, files, info } = recording;
  const { reading, scale } = info;
  const rateHz = Number(info.firstRateHz.toPrecision(6));
  const atFirst = hertz(info.rateHz) === hertz(info.firstRateHz) ? '' : ' at first';
  const units: Choices<string> = [...new Set([...Object.keys(UNIT_TITLES), scale.unit])].map((unit) => [
    unit,
    UNIT_TITLES[unit] ?? unit,
  ]);
  return (
    <header className="review-row file-bar">
      <button type="button" className={files.length > 0 ? '' : 'primary'} onClick={chooseAndOpen}>
        Open…
      </button>
      <h2 title={`${name}\n${info.description}`}>{name}</h2>
      {files.length === 0 ? (
        <p className="muted">
          Open a recording of your own, or drop one on this window: CSV, text, JSON, WAV, EDF or WFDB.
        </p>
      ) : (
        <>
          <SelectField
            label="Column"
            value={reading.channelIndex}
            choices={reading.channels.map((title, index) => [index, printable(title)])}
            onChange={(channel) => reopen(recording, { channel })}
          />
          <NumberField
            label="Rate"
            value={rateHz}
            range={RATE_RANGE}
            unit={`Hz${atFirst}, ${ORIGINS[reading.rateFrom]}`}
            empty={{ title: 'File’s', onEmpty: () => reopen(recording, { rateHz: undefined }) }}
            onChange={(next) => next !== rateHz && reopen(recording, { rateHz: next })}
          />
          <SelectField
            label="Unit"
            value={scale.unit}
            choices={units}
            onChange={(unit) => reopen(recording, { unit })}
          />
          <span className="muted file-origin">
            {ORIGINS[scale.unit === 'a.u.' ? 'unknown' : reading.unitFrom]}
          </span>
        </>
      )}
      <button type="button" onClick={() => setReview({ exporting: true })}>
        Export…
      </button>
    </header>
  );
}

/** One line for the warnings, which opens on all of them. */
export function Warnings({ recording: { name, info } }: RecordingProps): ReactElement | null {
  const [listed, setListed] = useState(false);
  const { warnings, description } = info;
  if (warnings.length === 0) return null;
  return (
    <div className="review-warnings">
      <button type="button" onClick={() => setListed(true)}>
        {counted(warnings.length, 'warning')}
      </button>
      <p role="status">{warnings.join(' ')}</p>
      {listed && (
        <Dialog title={`Warnings about ${printable(name)}`} onClose={() => setListed(false)}>
          <p className="muted">{description}.</p>
          <ul>
            {warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </Dialog>
      )}
    </div>
  );
}
