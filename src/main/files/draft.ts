import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { notAFileError } from './file-error.ts';

/** A file written under a hidden name, so that an older one at `path` stays whole until this one is. */
export class Draft {
  private readonly draftPath: string;
  private handle: Promise<FileHandle> | undefined;

  constructor(
    readonly path: string,
    private readonly mode?: number,
  ) {
    this.draftPath = join(dirname(path), `.${randomUUID()}.part`);
  }

  async append(bytes: Uint8Array): Promise<void> {
    await (await this.file()).writeFile(bytes);
  }

  /** Puts it on the disk itself. Without this, a power cut after the renaming could leave an empty file. */
  async finish(): Promise<void> {
    const file = await this.file();
    await file.sync();
    await file.close();
  }

  takeName(): Promise<void> {
    return rename(this.draftPath, this.path);
  }

  /** Never rejects. */
  async discard(): Promise<void> {
    await this.handle?.then((file) => file.close()).catch(() => {});
    await rm(this.draftPath).catch(() => {});
  }

  private file(): Promise<FileHandle> {
    this.handle ??= this.create();
    return this.handle;
  }

  private async create(): Promise<FileHandle> {
    // Renaming would replace a device or a pipe instead of writing to it.
    const existing = await stat(this.path).catch(() => undefined);
    if (existing && !existing.isFile()) throw notAFileError('write', this.path);
    return open(this.draftPath, 'wx', this.mode);
  }
}
