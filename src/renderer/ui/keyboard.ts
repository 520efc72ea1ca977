import { useEffect } from 'react';

/** Calls back on Escape wherever the focus is, unless a dialog is open: the key is then the dialog's. */
export function useEscape(onEscape: () => void): void {
  useEffect(() => {
    const listener = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape' && !document.querySelector('dialog[open]')) onEscape();
    };
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, [onEscape]);
}

/** For an effect: `take` moves the focus, and the result gives it back to where it was. */
export function lendFocus(take: () => void): () => void {
  const opener = document.activeElement;
  take();
  return () => {
    if (opener instanceof HTMLElement) opener.focus();
  };
}
