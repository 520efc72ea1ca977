import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Offers } from '../../src/main/offers.ts';
import { scratchDir } from '../support/scratch.ts';

describe('a file on offer', () => {
  it('is read up to its end, and says what happened once it has gone', async () => {
    const [path, offers] = [join(scratchDir(), 'a.csv'), new Offers()];
    writeFileSync(path, 'abcde');
    const [{ id }] = (await offers.offerPath(path)).files;
    expect(new TextDecoder().decode(await offers.read(id, 3, 100))).toBe('de');
    rmSync(path);
    await expect(offers.read(id, 0, 1)).rejects.toThrow(`Cannot read ${path}: there is no such file`);
  });
});
