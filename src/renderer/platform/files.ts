import { messageOf } from '../../formats/input-error.ts';
import type { DesktopApi } from '../../protocol/desktop.ts';
import type { FileOffer } from '../../protocol/events.ts';
import { MAX_CHUNK_BYTES } from '../../protocol/wire.ts';
import { request, unwrap } from './host.ts';
import type { FileToSave, PendingFiles, SaveResult } from './types.ts';

/** Long enough for the browser to have begun the download. */
const KEEP_DOWNLOAD_MS = 60_000;
/** Writing a long export gives the page a turn this often. */
const TURN_MS = 30;

/** Files that main offers, fetched in pieces when they are loaded. */
export function pendingOffer(name: string, getOffer: () => Promise<FileOffer> | FileOffer): PendingFiles {
  return {
    name,
    async load(onProgress, signal) {
      const { files } = await getOffer();
      const totalBytes = files.reduce((sum, { size }) => sum + size, 0);
      let doneBytes = 0;
      const loaded: File[] = [];
      for (const { id, name: fileName, size } of files) {
        const parts: Blob[] = [];
        for (let offset = 0; offset < size; offset += MAX_CHUNK_BYTES) {
          const length = Math.min(MAX_CHUNK_BYTES, size - offset);
          parts.push(new Blob([await request('readOffered', { id, offset, length })]));
          signal.throwIfAborted();
          doneBytes += length;
          onProgress(doneBytes / totalBytes);
        }
        loaded.push(new File(parts, fileName));
      }
      return loaded;
    },
  };
}

export function pendingRecording(id: string): PendingFiles {
  return pendingOffer(id, () => request('offerRecording', { id }));
}

/** Asks the user for a recording. Null if they cancelled. */
export async function chooseFiles(): Promise<File[] | PendingFiles | null> {
  if (window.desktop) {
    const offer = unwrap(await window.desktop.chooseFile());
    return offer && pendingOffer(offer.name, () => offer);
  }
  // Several at once, because a page cannot fetch a WFDB header's companions by itself.
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  return new Promise((resolve) => {
    input.onchange = () => resolve(input.files?.length ? [...input.files] : null);
    input.oncancel = () => resolve(null);
    input.click();
  });
}

/** Saves through a dialog in Electron and as downloads in a browser. It never throws. */
export async function saveFiles(files: FileToSave[]): Promise<SaveResult> {
  try {
    return await (window.desktop ? saveByDialog(window.desktop, files) : download(files));
  } catch (error) {
    return { outcome: 'failed', reason: messageOf(error) };
  }
}

async function saveByDialog(desktop: DesktopApi, files: FileToSave[]): Promise<SaveResult> {
  const targets = unwrap(await desktop.chooseTargets(files.map(({ name }) => name)));
  if (targets.length === 0) return { outcome: 'cancelled' };
  try {
    for (const [index, { ticket }] of targets.entries()) {
      for await (const chunk of files[index].chunks) {
        for (let at = 0; at < chunk.length; at += MAX_CHUNK_BYTES)
          unwrap(await desktop.writeChunk(ticket, chunk.slice(at, at + MAX_CHUNK_BYTES), false));
      }
      unwrap(await desktop.writeChunk(ticket, new Uint8Array(0), true));
    }
  } finally {
    for (const { ticket } of targets) await desktop.dropTarget(ticket);
  }
  return { outcome: 'saved', where: targets[0].path };
}

async function download(files: FileToSave[]): Promise<SaveResult> {
  for (const { name, chunks } of files) {
    const parts: Blob[] = [];
    let turnAtMs = performance.now() + TURN_MS;
    for await (const chunk of chunks) {
      parts.push(new Blob([chunk]));
      if (performance.now() < turnAtMs || document.hidden) continue;
      await new Promise((resolve) => setTimeout(resolve));
      turnAtMs = performance.now() + TURN_MS;
    }
    const href = URL.createObjectURL(new Blob(parts, { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_MS);
  }
  return {
    outcome: 'saved',
    where: `${files.map(({ name }) => name).join(', ')} in the browser's downloads`,
  };
}
