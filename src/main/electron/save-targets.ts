import { InputError } from '../../formats/input-error.ts';
import type { SaveTarget } from '../../protocol/desktop.ts';
import { Draft } from '../files/draft.ts';
import { fileError } from '../files/file-error.ts';

/** Writes what the page exports, only to places that the user chose. */
export class SaveTargets {
  private readonly drafts = new Map<number, Draft>();
  private nextTicket = 1;

  add(path: string): SaveTarget {
    const ticket = this.nextTicket++;
    this.drafts.set(ticket, new Draft(path, 0o600));
    return { ticket, path };
  }

  /** The file takes its name with the last chunk, so a failed write leaves an older file whole. */
  async write(ticket: number, bytes: Uint8Array, last: boolean): Promise<void> {
    const draft = this.drafts.get(ticket);
    if (!draft) throw new InputError('Choose where to save first.');
    try {
      await draft.append(bytes);
      if (!last) return;
      await draft.finish();
      await draft.takeName();
      this.drafts.delete(ticket);
    } catch (error) {
      await this.drop(ticket);
      throw fileError('write', draft.path, error);
    }
  }

  async drop(ticket: number): Promise<void> {
    const draft = this.drafts.get(ticket);
    this.drafts.delete(ticket);
    await draft?.discard();
  }

  /** For when the page has gone, and will finish none of them. */
  async dropAll(): Promise<void> {
    await Promise.all([...this.drafts.keys()].map((ticket) => this.drop(ticket)));
  }
}
