import { closeSync, openSync, readSync } from 'node:fs';
import { open } from 'node:fs/promises';

// Both open the file for each piece, which costs little and leaves nothing to close.

/** Shorter than `length` at the file's end. For a running monitor, whose sources must not wait for a disk. */
export async function readPiece(
  path: string,
  offset: number,
  length: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(new Uint8Array(length), 0, length, offset);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** The same for the format readers, which cannot await. */
export function readPieceSync(path: string, offset: number, length: number): Uint8Array {
  const file = openSync(path, 'r');
  try {
    const buffer = new Uint8Array(length);
    return buffer.subarray(0, readSync(file, buffer, 0, length, offset));
  } finally {
    closeSync(file);
  }
}
