import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { memorySource } from '../../formats/byte-source.ts';
import { readRecording } from '../../formats/read.ts';
import type { ByteSource, ReadOptions, Recording } from '../../formats/recording.ts';
import { fileError, notAFileError } from './file-error.ts';
import { readPieceSync } from './read-piece.ts';

/** Reads a recording from disk. As with PhysioNet's tools, a WFDB record's `.hea` may be left off. */
export function openRecording(path: string, options: ReadOptions = {}): Recording {
  const mainPath = !existsSync(path) && existsSync(`${path}.hea`) ? `${path}.hea` : path;
  const sibling = (name: string): ByteSource | undefined => {
    const siblingPath = join(dirname(mainPath), basename(name));
    return existsSync(siblingPath) && statSync(siblingPath).isFile() ? fileSource(siblingPath) : undefined;
  };
  try {
    return readRecording(fileSource(mainPath), { sibling, ...options });
  } catch (error) {
    throw fileError('read', (error as NodeJS.ErrnoException).path ?? path, error);
  }
}

function fileSource(path: string): ByteSource {
  const name = basename(path);
  const stats = statSync(path);
  // A pipe has no size and cannot be read twice.
  if (stats.isFIFO()) return memorySource(name, readFileSync(path));
  if (!stats.isFile()) throw notAFileError('read', path);
  const { size } = stats;
  const read: ByteSource['read'] = (offset, length) =>
    offset < size && length > 0
      ? readPieceSync(path, offset, Math.min(length, size - offset))
      : new Uint8Array();
  return { name, size, read };
}
