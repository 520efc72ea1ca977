import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished, vi } from 'vitest';
import { synthesize } from '../../src/dsp/synth/generator.ts';
import { readEntries } from '../main/recording/support.ts';
import { heartRate, openElectronApp } from '../support/app.ts';
import { copyOfCheckout, run } from '../support/checkout.ts';
import { describeNeeding, electronPath, ROOT } from '../support/needs.ts';
import { playMillivolts } from '../support/original-board.ts';
import { openOriginalBoard } from '../support/pty.ts';

/** The Linux folder, around the Electron that the other tests use, so that nothing is downloaded. */
async function buildLinuxFolder() {
  const [checkout, runtime] = [copyOfCheckout(), dirname(electronPath())];
  cpSync(join(ROOT, 'dist'), join(checkout, 'dist'), { recursive: true });
  await run(checkout, 'npm', 'ci', '--omit=dev', '--ignore-scripts', '--prefer-offline');
  const version = readFileSync(join(runtime, 'version'), 'utf8').trim();
  const builder = join(ROOT, 'node_modules/.bin/electron-builder');
  await run(
    checkout,
    builder,
    '--linux',
    'dir',
    `-c.electronDist=${runtime}`,
    `-c.electronVersion=${version}`,
  );
  const release = join(checkout, 'release');
  return join(
    release,
    readdirSync(release).find((name) => name.endsWith('-unpacked')),
  );
}

describeNeeding(['electron', 'display', 'socat'], 'the packaged Linux app', () => {
  it('monitors and records a serial board, and opens the file it is given', {
    timeout: 600_000,
  }, async () => {
    const folder = await buildLinuxFolder();
    expect(readdirSync(join(folder, 'resources'), { recursive: true })).toEqual(
      expect.arrayContaining([
        'LICENSE',
        'NOTICES.txt',
        expect.stringMatching(/^app\.asar\.unpacked\/.*bindings-cpp\/prebuilds\/linux.*\.node$/),
      ]),
    );

    const { samples } = synthesize({ rateHz: 1000, durationS: 60, bpm: 84 });
    const { path } = await openOriginalBoard({ countAt: playMillivolts(samples, 1000) });
    // Were it obeyed, the app would start as plain Node and open no window.
    vi.stubEnv('ELECTRON_RUN_AS_NODE', '1');
    onTestFinished(() => void vi.unstubAllEnvs());
    const { page, dataDir, inMain } = await openElectronApp(
      ['--serial', path, '--rate', '200', pathToFileURL(join(ROOT, 'fixtures/version-1.ecgrec')).href],
      { executablePath: join(folder, 'ecg-monitor') },
    );
    expect(await inMain(({ app }) => app.getAppPath())).toBe(join(folder, 'resources/app.asar'));
    await page.getByRole('heading', { name: 'version-1.ecgrec' }).waitFor();
    await page.getByRole('button', { name: 'Monitor', exact: true }).click();
    await expect.poll(async () => Math.abs((await heartRate(page)) - 84)).toBeLessThan(4);
    expect(readEntries(join(dataDir, 'recordings'))[0].segments[0].rateHz).toBe(200);
  });
});
