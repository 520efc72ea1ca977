import { type FormEvent, type ReactElement, useEffect, useId, useRef, useState } from 'react';
import { NumberField } from '../ui/fields.tsx';
import { lendFocus, useEscape } from '../ui/keyboard.ts';
import { cancelOpening, chooseAndOpen, RATE_RANGE } from './open.ts';
import type { Opening } from './store.ts';

const USUAL_RATES_HZ = [100, 125, 200, 250, 360, 500, 1000];

const WORDING: Record<Opening['state'], { title(name: string): string; dismiss: string; accept?: string }> = {
  busy: { title: (name) => `Opening ${name}`, dismiss: 'Cancel' },
  'needs-rate': { title: (name) => `At what rate was ${name} sampled?`, dismiss: 'Cancel', accept: 'Open' },
  'drops-edits': { title: (name) => `Open ${name}?`, dismiss: 'Cancel', accept: 'Drop the edits and open' },
  failed: {
    title: (name) => `${name} could not be opened`,
    dismiss: 'Close',
    accept: 'Choose another file…',
  },
};

const focusFirst = (card: HTMLElement | null): void =>
  card?.querySelector<HTMLElement>('input, button')?.focus();

/** A file's progress, question or refusal. It is no modal dialog, so the alarms stay within reach. */
export function OpeningCard({ opening }: { opening: Opening }): ReactElement {
  const card = useRef<HTMLFormElement>(null);
  const titleId = useId();
  const [rateHz, setRateHz] = useState<number | null>(null);
  const { title, dismiss, accept } = WORDING[opening.state];
  const asks = opening.state !== 'busy';

  // Progress leaves the focus alone, so that the arrow keys can go on through a file's columns.
  useEffect(() => (asks ? lendFocus(() => focusFirst(card.current)) : undefined), [asks]);
  useEscape(cancelOpening);

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (opening.state === 'drops-edits') opening.proceed();
    else if (opening.state !== 'needs-rate') void chooseAndOpen();
    else if (rateHz === null) focusFirst(card.current);
    else opening.retry(rateHz);
  }

  return (
    <div className={`opening ${opening.state === 'busy' ? 'shows-late' : ''}`}>
      <form ref={card} className="panel" role="dialog" aria-labelledby={titleId} noValidate onSubmit={submit}>
        <h2 id={titleId}>{title(opening.name)}</h2>
        {opening.state === 'busy' ? (
          <progress aria-label="Opening" value={opening.share} />
        ) : (
          <p role="status">{opening.message}</p>
        )}
        {opening.state === 'needs-rate' && (
          <>
            <NumberField
              label="Samples a second"
              unit="Hz"
              value={rateHz}
              range={RATE_RANGE}
              onChange={setRateHz}
            />
            <div className="review-row">
              {USUAL_RATES_HZ.map((usualHz) => (
                <button key={usualHz} type="button" onClick={() => opening.retry(usualHz)}>
                  {usualHz} Hz
                </button>
              ))}
            </div>
          </>
        )}
        <div className="dialog-buttons">
          <button type="button" onClick={cancelOpening}>
            {dismiss}
          </button>
          {accept && (
            <button type="submit" className="primary">
              {accept}
            </button>
          )}
        </div>
      </form>
    </div>
  );
}
