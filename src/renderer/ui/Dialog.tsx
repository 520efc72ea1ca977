import { type ReactElement, type ReactNode, useEffect, useId, useRef } from 'react';
import { lendFocus } from './keyboard.ts';
import './dialog.css';

interface DialogProps {
  title: string;
  /** Escape and the closing button call it. The dialog shows for as long as it is mounted. */
  onClose(): void;
  /** The button that Enter presses. */
  submit?: { title: string; run(): void; disabled?: boolean };
  children: ReactNode;
}

function showModal(dialog: HTMLDialogElement | null): void {
  dialog?.showModal();
  // An older Chromium focuses the first of a group, where Space would change the choice.
  dialog?.querySelector<HTMLElement>('[type=radio]:checked')?.focus();
}

export function Dialog({ title, onClose, submit, children }: DialogProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useEffect(() => lendFocus(() => showModal(dialog.current)), []);

  return (
    <dialog ref={dialog} className="dialog" aria-labelledby={titleId} onClose={onClose}>
      <form
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          submit?.run();
        }}
      >
        <h2 id={titleId}>{title}</h2>
        {children}
        <div className="dialog-buttons">
          <button type="button" onClick={onClose}>
            {submit ? 'Cancel' : 'Close'}
          </button>
          {submit && (
            <button type="submit" className="primary" disabled={submit.disabled}>
              {submit.title}
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}
