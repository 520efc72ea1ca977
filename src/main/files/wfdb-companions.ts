import { readdir } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { readPiece } from './read-piece.ts';

const WFDB_EXTENSIONS = ['.hea', '.dat', '.mat', '.atr'];
const MAX_HEADER_BYTES = 65_536;

/** The files beside a WFDB file that share its name, or that its header lists. */
export async function wfdbCompanions(path: string): Promise<string[]> {
  if (!WFDB_EXTENSIONS.includes(extname(path).toLowerCase())) return [];
  const folder = dirname(path);
  const stem = basename(path, extname(path));
  const header = await readPiece(join(folder, `${stem}.hea`), 0, MAX_HEADER_BYTES).catch(() => undefined);
  if (!header) return [];
  const listed = new TextDecoder().decode(header).match(/^\S+/gm) ?? [];
  const wanted = new Set([...listed, ...WFDB_EXTENSIONS.map((extension) => stem + extension)]);
  return (await readdir(folder, { withFileTypes: true }))
    .filter((entry) => !entry.isDirectory() && wanted.has(entry.name) && entry.name !== basename(path))
    .map((entry) => join(folder, entry.name));
}
