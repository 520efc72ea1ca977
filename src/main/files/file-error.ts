import { InputError, messageOf } from '../../formats/input-error.ts';

type Action = 'read' | 'write' | 'delete';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'part of the path is not a folder. Check the path.',
  EISDIR: 'it is a folder. Name a file.',
  EACCES: 'permission was denied. Check who may use it, or choose another place.',
  EPERM: 'permission was denied. Check who may use it, or choose another place.',
  EBUSY: 'another program has it open. Close it there first.',
  EROFS: 'the disk is read-only. Choose another place.',
  ENOSPC: 'the disk is full. Free some space, or choose another disk.',
  EDQUOT: 'your share of the disk is full. Free some space, or choose another disk.',
  EFBIG: 'the file is too large for this disk. Choose another disk or a shorter span.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
};

/** A system's error as one line with the cause and the cure. Any other error is given back as it is. */
export function fileError(action: Action, path: string, error: unknown): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (code === undefined) return error;
  return new InputError(`Cannot ${action} ${path}: ${CAUSES[code] ?? messageOf(error)}`, { cause: error });
}

export function notAFileError(action: Action, path: string): InputError {
  return new InputError(`Cannot ${action} ${path}: it is a folder or a device. Name a file.`);
}
