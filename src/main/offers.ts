import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../formats/input-error.ts';
import type { FileOffer } from '../protocol/events.ts';
import { fileError } from './files/file-error.ts';
import { readPiece } from './files/read-piece.ts';
import { wfdbCompanions } from './files/wfdb-companions.ts';

type OfferedFile = FileOffer['files'][number];
type Read = (offset: number, length: number) => Promise<Uint8Array<ArrayBuffer>>;

/** The page fetches an offer at once, so only the newest few files need to stay. */
const MAX_OFFERED_FILES = 32;

/** The only files that the page can read: those that the user or the recorder named. */
export class Offers {
  private readonly readers = new Map<number, Read>();
  private nextId = 1;

  /** A WFDB record's other files come along. */
  async offerPath(path: string): Promise<FileOffer> {
    const info = await stat(path).catch(() => undefined);
    if (!info?.isFile()) throw new InputError(`${path} is not a file that can be opened. Check the name.`);
    const paths = [path, ...(await wfdbCompanions(path))];
    const files = await Promise.all(paths.map((each) => this.addFile(each)));
    return { name: basename(path), files };
  }

  offerBytes(name: string, bytes: Uint8Array): FileOffer {
    const read: Read = async (offset, length) => bytes.slice(offset, offset + length);
    return { name, files: [this.add(name, bytes.length, read)] };
  }

  async read(id: number, offset: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
    const read = this.readers.get(id);
    if (!read) throw new InputError('That file is no longer on offer. Open it again.');
    return read(offset, length);
  }

  private async addFile(path: string): Promise<OfferedFile> {
    const fail = (error: unknown): never => {
      throw fileError('read', path, error);
    };
    const { size } = await stat(path).catch(fail);
    return this.add(basename(path), size, (offset, length) => readPiece(path, offset, length).catch(fail));
  }

  private add(name: string, size: number, read: Read): OfferedFile {
    const id = this.nextId++;
    this.readers.set(id, read);
    this.readers.delete(id - MAX_OFFERED_FILES);
    return { id, name, size };
  }
}
