import { readdir, stat, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { memorySource } from '../../formats/byte-source.ts';
import { ECGREC_EXTENSION } from '../../formats/ecgrec/blocks.ts';
import { runEndS, type Survey, surveyBlocks } from '../../formats/ecgrec/survey.ts';
import { InputError } from '../../formats/input-error.ts';
import type { RecordingEntry, RecordingList } from '../../protocol/recordings.ts';
import { fileError } from '../files/file-error.ts';
import { readPiece } from '../files/read-piece.ts';

/** How much of a file's ends is searched for samples. The first nearly always has some. */
const END_SIZES_BYTES = [16_384, 4_194_304];

/** Only the two ends of each file are read, so a long one costs no more than a short one. */
export async function listRecordings(folder: string, activeId: string | null): Promise<RecordingList> {
  const entries: RecordingEntry[] = [];
  for (const id of await listIds(folder)) {
    // A file that has just gone, or that is somebody else's, must not hide the others.
    const facts = await readFacts(join(folder, id)).catch(() => null);
    if (facts) entries.push({ id, ...facts, active: id === activeId });
  }
  return { folder, entries: entries.sort((a, b) => b.startedAtMs - a.startedAtMs) };
}

/** Takes only the name of an entry, so a caller cannot reach any other file. */
export async function recordingPath(folder: string, id: string): Promise<string> {
  if ((await listIds(folder)).includes(id)) return join(folder, id);
  throw new InputError('That recording is no longer in the recordings folder. Choose another.');
}

export async function deleteRecording(folder: string, id: string, activeId: string | null): Promise<void> {
  if (id === activeId) throw new InputError('That recording is still being written. Stop recording first.');
  const path = await recordingPath(folder, id);
  await unlink(path).catch((error: unknown) => {
    throw fileError('delete', path, error);
  });
}

async function listIds(folder: string): Promise<string[]> {
  try {
    const found = await readdir(folder, { withFileTypes: true });
    return found
      .filter((file) => file.isFile() && file.name.endsWith(ECGREC_EXTENSION))
      .map((file) => file.name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw fileError('read', folder, error);
  }
}

async function readFacts(path: string): Promise<Omit<RecordingEntry, 'id' | 'active'>> {
  const { size, mtimeMs } = await stat(path);
  const { header, runs } = await surveyEnd(path, size, 'first');
  const firstS = runs.at(0)?.startS ?? 0;
  const lastRun = (await surveyEnd(path, size, 'last')).runs.at(-1);
  return {
    source: header?.source ?? 'Unknown',
    startedAtMs: header ? header.startedAtMs + firstS * 1000 : mtimeMs,
    durationS: lastRun ? runEndS(lastRun) - firstS : 0,
    sizeBytes: size,
  };
}

async function surveyEnd(path: string, size: number, end: 'first' | 'last'): Promise<Survey> {
  for (let attempt = 0; ; attempt++) {
    const length = Math.min(size, END_SIZES_BYTES[attempt]);
    const position = end === 'first' ? 0 : size - length;
    const survey = surveyBlocks(memorySource('', await readPiece(path, position, length)));
    if (survey.runs.length > 0 || attempt === END_SIZES_BYTES.length - 1) return survey;
  }
}
