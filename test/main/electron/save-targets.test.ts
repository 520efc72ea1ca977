import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SaveTargets } from '../../../src/main/electron/save-targets.ts';
import { scratchDir } from '../../support/scratch.ts';

function overOldFile() {
  const [folder, targets] = [scratchDir(), new SaveTargets()];
  const path = join(folder, 'minute.csv');
  writeFileSync(path, 'old');
  const contents = () => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  return { folder, targets, ticket: targets.add(path).ticket, contents };
}

describe('saving from the page', () => {
  it('replaces a file with the last chunk, after which the ticket is spent', async () => {
    const { targets, ticket, contents } = overOldFile();
    await targets.write(ticket, Buffer.from('a'), false);
    await targets.write(ticket, Buffer.from('b'), true);
    expect(contents()).toEqual(['ab']);
    await expect(targets.write(ticket, Buffer.from('c'), true)).rejects.toThrow('Choose where to save');
  });

  it('leaves the old file whole, and no draft, when a write is given up', async () => {
    const { targets, ticket, contents } = overOldFile();
    await targets.write(ticket, Buffer.from('a'), false);
    await targets.drop(ticket);
    expect(contents()).toEqual(['old']);
  });

  it('leaves no draft when the page goes in the middle of a write', async () => {
    const { targets, ticket, contents } = overOldFile();
    await Promise.allSettled([targets.write(ticket, Buffer.from('a'), false), targets.dropAll()]);
    expect(contents()).toEqual(['old']);
  });

  it.each([
    ['.', /^Cannot write .*it is a folder or a device\. Name a file\.$/],
    ['gone/a.csv', /^Cannot write .*a\.csv: there is no such file or folder\. Check the path\.$/],
  ])('names the cause and the cure when "%s" cannot be written', async (name, words) => {
    const { folder, targets } = overOldFile();
    const { ticket } = targets.add(join(folder, name));
    await expect(targets.write(ticket, Buffer.from('a'), true)).rejects.toThrow(words);
  });

  it('saves under the longest name that a disk takes', async () => {
    const { folder, targets } = overOldFile();
    const path = join(folder, 'a'.repeat(255));
    await targets.write(targets.add(path).ticket, Buffer.from('new'), true);
    expect(readFileSync(path, 'utf8')).toBe('new');
  });
});
