import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { saveOutput } from '../../../src/main/files/save.ts';
import { scratchDir } from '../../support/scratch.ts';

const file = (name, chunks = [Buffer.from('new')]) => ({ name, chunks });

function* interrupted(interrupt) {
  yield Buffer.from('half');
  interrupt();
  yield Buffer.from('rest');
}

describe('saving files', () => {
  it('keeps each within the folder, whatever its name', async () => {
    const folder = scratchDir();
    expect(await saveOutput(folder, [file('../a.hea')])).toEqual([join(folder, 'a.hea')]);
    expect(readFileSync(join(folder, 'a.hea'), 'utf8')).toBe('new');
  });

  it('does not put a file in the place of a pipe', async () => {
    const folder = scratchDir();
    execFileSync('mkfifo', [join(folder, 'a.csv')]);
    await expect(saveOutput(folder, [file('a.csv')])).rejects.toThrow('Name a file');
    expect(statSync(join(folder, 'a.csv')).isFIFO()).toBe(true);
  });

  it.each([
    [
      'fails',
      () => {
        throw Object.assign(new Error(), { code: 'ENOSPC' });
      },
      /the disk is full/,
    ],
    ['is cancelled', (controller) => controller.abort(), /abort/],
  ])('leaves the old ones as they were when the last %s', async (_, interrupt, cause) => {
    const folder = scratchDir();
    const controller = new AbortController();
    writeFileSync(join(folder, 'a.hea'), 'old');
    const files = [
      file('a.hea'),
      file(
        'a.dat',
        interrupted(() => interrupt(controller)),
      ),
    ];
    await expect(saveOutput(folder, files, controller.signal)).rejects.toThrow(cause);
    expect(readdirSync(folder)).toEqual(['a.hea']);
    expect(readFileSync(join(folder, 'a.hea'), 'utf8')).toBe('old');
  });
});
