import { basename, join } from 'node:path';
import type { OutputFile } from '../../formats/recording.ts';
import { Draft } from './draft.ts';
import { fileError } from './file-error.ts';

/**
 * Writes the files into `folder` and gives their paths. Each takes its name only once all are safely on
 * disk, so a failure or `abort` leaves nothing half-written and the old files as they were.
 */
export async function saveOutput(
  folder: string,
  files: OutputFile[],
  abort?: AbortSignal,
): Promise<string[]> {
  const drafts = files.map(({ name }) => new Draft(join(folder, basename(name))));
  try {
    for (const [index, draft] of drafts.entries()) {
      for (const chunk of files[index].chunks) {
        abort?.throwIfAborted();
        await draft.append(chunk);
      }
      await draft.finish();
    }
    // The main file comes first in the list and last to disk, so it never lacks its companions.
    for (const draft of [...drafts].reverse()) await draft.takeName();
    return drafts.map(({ path }) => path);
  } catch (error) {
    await Promise.all(drafts.map((draft) => draft.discard()));
    throw abort?.aborted ? error : fileError('write', drafts[0].path, error);
  }
}
