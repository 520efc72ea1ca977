import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { heartRate, openElectronApp } from '../support/app.ts';
import { startCli } from '../support/cli.ts';
import { banner, button, ELECTRON, openSettings, UDP_ON_ANY_PORT, udpPortOf } from '../support/monitor.ts';
import { describeNeeding } from '../support/needs.ts';
import { scratchDir } from '../support/scratch.ts';

/** Through main, as Playwright's own page does not outlive a crash. */
const pageText = (inMain) =>
  inMain(({ BrowserWindow }) =>
    Promise.race([
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.textContent'),
      new Promise((resolve) => setTimeout(resolve, 1000, '')),
    ]).catch(() => ''),
  );

const rendererPid = (inMain) =>
  inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getOSProcessId());

describeNeeding(ELECTRON, 'the Electron shell', () => {
  it('gives the page no Node, no inline script, no navigation and no unchecked request', async () => {
    const { page, inMain, errors } = await openElectronApp();
    await expect.poll(() => heartRate(page)).toBeGreaterThan(0);
    expect(
      await inMain(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
      ),
    ).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });
    expect(await page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined']);

    const ran = await page.evaluate(() => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      return window.ran;
    });
    expect(ran).toBeUndefined();
    await expect.poll(() => errors.splice(0).join()).toContain('Content Security Policy');

    const ask = (name, args) => page.evaluate((all) => window.desktop.request(...all), [name, args]);
    expect(await ask('toString', {})).toEqual({ ok: false, message: 'Unknown request.' });
    expect((await ask('addNote', { timeS: 'now' })).message).toContain('Bad addNote request');
    expect((await ask('offerRecording', { id: '../settings.json' })).ok).toBe(false);
    expect(await page.evaluate('desktop.writeChunk(1, new Uint8Array(1), true)')).toMatchObject({
      ok: false,
    });

    const permission = (name) =>
      page.evaluate(async (name) => (await navigator.permissions.query({ name })).state, name);
    expect([await permission('microphone'), await permission('camera')]).toEqual(['granted', 'denied']);

    expect(await page.evaluate('window.open("app://monitor/index.html")')).toBeNull();
    await inMain(({ BrowserWindow }) => {
      BrowserWindow.getAllWindows()[0].webContents.once('will-navigate', (event) => {
        globalThis.refused = event.defaultPrevented;
      });
    });
    await page.evaluate('location.href = "app://monitor/elsewhere"');
    await expect.poll(() => inMain(() => globalThis.refused)).toBe(true);
  });

  it('runs commands from its menu, and opens where it was closed', async () => {
    const { page, inMain, dataDir, quit } = await openElectronApp();
    await button(page, 'Freeze').waitFor();
    await inMain(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('freeze').click());
    await page.getByText('FROZEN').waitFor();
    const bounds = ({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds();
    await inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1000, 650));
    await expect.poll(() => inMain(bounds)).toMatchObject({ width: 1000, height: 650 });
    await quit();
    const again = await openElectronApp([], { dataDir });
    expect(await again.inMain(bounds)).toMatchObject({ width: 1000, height: 650 });
  });

  it('makes the recordings folder to show it, and says so if it cannot be shown', async () => {
    const { page, inMain, dataDir } = await openElectronApp();
    await inMain(({ Menu, shell }) => {
      shell.openPath = async () => 'no file manager';
      Menu.getApplicationMenu().getMenuItemById('show-folder').click();
    });
    await page.getByText(/Cannot show .*no file manager/).waitFor();
    expect(existsSync(join(dataDir, 'recordings'))).toBe(true);
  });

  it('starts each file dialog in the folder of the last one', async () => {
    const { page, inMain, dataDir } = await openElectronApp();
    await button(page, 'Freeze').waitFor();
    await inMain(({ dialog }, folder) => {
      globalThis.starts = [];
      dialog.showOpenDialog = dialog.showSaveDialog = async (_window, { defaultPath }) => {
        globalThis.starts.push(defaultPath);
        return { filePaths: [`${folder}/in/a.csv`], filePath: `${folder}/out/a.csv` };
      };
    }, dataDir);
    for (const call of ['chooseFile()', 'chooseTargets(["b.csv"])']) {
      for (let round = 0; round < 2; round++) await page.evaluate(`desktop.${call}`);
    }
    const [, opening, , saving] = await inMain(() => globalThis.starts);
    expect([opening, saving]).toEqual([join(dataDir, 'in'), join(dataDir, 'out/b.csv')]);
  });

  it('holds back a second quit like the first, for the recording to be closed', async () => {
    const { inMain } = await openElectronApp();
    const heldBack = await inMain(({ app }) => {
      let count = 0;
      app.exit = () => {};
      for (let round = 0; round < 2; round++) app.emit('will-quit', { preventDefault: () => count++ });
      return count;
    });
    expect(heldBack).toBe(2);
  });

  it('quits without asking when Windows ends the session', async () => {
    const { app, page, inMain } = await openElectronApp(UDP_ON_ANY_PORT);
    await udpPortOf(page);
    const exited = once(app.process(), 'exit');
    await inMain(({ BrowserWindow }) => {
      setTimeout(() => BrowserWindow.getAllWindows()[0].emit('session-end'));
    });
    expect((await exited)[0]).toBe(0);
  });

  it('stays awake while a device is connected, and asks before it closes', async () => {
    const { app, page, inMain } = await openElectronApp(UDP_ON_ANY_PORT);
    await udpPortOf(page);
    await expect.poll(() => inMain(({ powerSaveBlocker }) => powerSaveBlocker.isStarted(0))).toBe(true);
    const closeAnswering = (response) =>
      inMain(({ BrowserWindow, dialog }, response) => {
        dialog.showMessageBox = async (_window, { message }) => {
          globalThis.asked = message;
          return { response };
        };
        setTimeout(() => BrowserWindow.getAllWindows()[0].close());
      }, response);
    await closeAnswering(0);
    await expect.poll(() => inMain(() => globalThis.asked)).toBe('Stop monitoring?');
    await expect.poll(() => banner(page)).toContain('No data');
    const exited = once(app.process(), 'exit');
    await closeAnswering(1);
    expect((await exited)[0]).toBe(0);
  });

  it.each([
    ['crashed', ({ pid }) => process.kill(pid, 'SIGKILL')],
    ['hung', ({ page }) => page.evaluate('setTimeout(() => { for (;;); })')],
  ])('brings a %s page back, with its unacknowledged alarm and its beats', async (_, harm) => {
    const { page, inMain } = await openElectronApp();
    await expect.poll(() => heartRate(page)).toBeGreaterThan(0);
    await openSettings(page, 'Demo');
    await page.getByLabel('Rhythm').selectOption('asystole');
    await expect.poll(() => banner(page)).toContain('Possible asystole');
    await page.getByLabel('Rhythm').selectOption('sinus');
    await expect.poll(() => banner(page)).toContain('no longer seen');

    const pid = await rendererPid(inMain);
    await harm({ page, pid });
    await expect.poll(async () => ![0, pid].includes(await rendererPid(inMain))).toBe(true);
    await expect.poll(() => pageText(inMain)).toMatch(/Possible asystoleAt .* no longer seen.*1207\dbpm/);
  });

  // A little later, so that the worker has answered the call that plants the fault.
  it.each([
    ['crashed', 'setTimeout(() => { throw new Error("planted"); }, 500)'],
    ['hung', 'setTimeout(() => { for (;;); }, 500)'],
  ])('takes the number off the screen when the worker has %s, and brings it back', async (_, fault) => {
    const { page, errors } = await openElectronApp();
    await expect.poll(() => heartRate(page)).toBeGreaterThan(0);
    await page.getByLabel('Heart rate', { exact: true }).evaluate((number) => {
      window.shown = [];
      const note = () => window.shown.push(number.textContent);
      new MutationObserver(note).observe(number, { childList: true, characterData: true, subtree: true });
    });
    await page.workers()[0].evaluate(fault);
    await expect.poll(() => page.evaluate('shown.join()')).toMatch(/--,7\d/);
    expect(errors.splice(0).filter((error) => !error.includes('planted'))).toEqual([]);
  });
});

describeNeeding(ELECTRON, 'the command with no arguments', () => {
  it('opens the Electron window, which a second start leaves alone', async () => {
    const dataDir = scratchDir();
    const { page } = await openElectronApp([], { dataDir });
    const { code, stderr } = await startCli(['--data-dir', dataDir, 'fixtures/sinus.csv']).ended;
    expect([code, stderr]).toEqual([0, expect.stringContaining('already running')]);
    await page.getByText('sinus.csv').first().waitFor();
  });

  it("says in one line that Electron's binary is missing, and opens the browser", async () => {
    const folder = scratchDir();
    const browser = join(folder, 'browser');
    writeFileSync(browser, `#!/bin/sh\necho "$1" > ${folder}/opened\n`, { mode: 0o700 });
    const env = { ...process.env, BROWSER: browser, ELECTRON_OVERRIDE_DIST_PATH: folder };
    const { output } = startCli(['--data-dir', folder], { env });
    await expect.poll(() => readFileSync(join(folder, 'opened'), 'utf8')).toMatch(/^http.*\n/);
    expect(output.stderr).toBe(
      "Electron's binary could not be downloaded, so ECG Monitor opens in the browser.\n",
    );
    expect(await (await fetch(output.stdout.trim())).text()).toContain('<title>ECG Monitor');
  });
});
