import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { synthesize } from '../../src/dsp/synth/generator.ts';
import { heartRate, openBrowserApp, openElectronApp, seriousAxeFindings } from '../support/app.ts';
import { startCli } from '../support/cli.ts';
import {
  banner,
  button,
  describeInBothShells,
  ELECTRON,
  exportMinute,
  openSettings,
  parseCsv,
  statusLine,
  tracePixels,
  UDP_ON_ANY_PORT,
  udpPortOf,
} from '../support/monitor.ts';
import { describeNeeding } from '../support/needs.ts';
import { playMillivolts } from '../support/original-board.ts';
import { openOriginalBoard } from '../support/pty.ts';
import { scratchDir } from '../support/scratch.ts';
import { udpPeer } from '../support/udp-peer.ts';

const offBy = (page, bpm) => async () => Math.abs((await heartRate(page)) - bpm);
const storedSettings = (dataDir) => JSON.parse(readFileSync(join(dataDir, 'settings.json'), 'utf8'));
const scrolls = (page) =>
  page.evaluate(() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    return scrollWidth > innerWidth || scrollHeight > innerHeight;
  });

describeInBothShells([], 'the first run', (open) => {
  it('shows the demo, marked as such, and a way to connect a device', async () => {
    const { page } = await open();
    await page.getByText('DEMO', { exact: true }).waitFor();
    await expect.poll(offBy(page, 72)).toBeLessThan(3);
    expect(await statusLine(page)).toContain('The demo is not recorded');
    await button(page, 'Connect a device').click();
    await page.getByRole('radio', { name: 'STM32 board' }).check();
    await button(page, 'Connect').click();
    await page.getByText('Choose a port, or type its path.').waitFor();
    await page.keyboard.press('Escape');
    await button(page, 'About').click();
    expect(await page.getByRole('dialog').textContent()).toMatch(/not a medical device.*Run on battery/);
  });

  it('takes the focus into the drawer and the Connect dialog, and Escape brings it back', async () => {
    const { page } = await open();
    const focused = (locator) => () => locator.evaluate((element) => element === document.activeElement);
    await button(page, 'Freeze').focus();
    await page.keyboard.press('t');
    await expect.poll(focused(button(page, 'Close'))).toBe(true);
    await page.keyboard.press('Control+k');
    await expect.poll(focused(page.getByRole('radio', { checked: true }))).toBe(true);
    await page.keyboard.press('Escape');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await expect.poll(focused(button(page, 'Close'))).toBe(true);
    await page.keyboard.press('Escape');
    await page.getByRole('complementary').waitFor({ state: 'detached' });
    await expect.poll(focused(button(page, 'Freeze'))).toBe(true);
  });

  it('remembers the settings, but not the command line', async () => {
    const { page, dataDir, quit, server } = await open(['--source', 'demo', '--rate', '250']);
    await openSettings(page, 'Demo');
    await page.getByLabel('Sinus rate').fill('96');
    await page.getByLabel('Invert').check();
    await expect.poll(() => storedSettings(dataDir).display.invert).toBe(true);
    await (quit?.() ?? server.stop());

    const again = await open([], { dataDir });
    await again.page.getByText('INVERTED').waitFor();
    await expect.poll(offBy(again.page, 96)).toBeLessThan(3);
    expect(await again.page.getByLabel('Sample rate').inputValue()).toBe('500');
  });
});

describeNeeding(['chromium'], 'the Monitor view', () => {
  it('fits 1280 x 720, and axe finds nothing serious in it, its drawer or its dialogs', async () => {
    const { page } = await openBrowserApp();
    await expect.poll(() => heartRate(page)).toBeGreaterThan(0);
    expect(await scrolls(page)).toBe(false);
    expect(await seriousAxeFindings(page)).toEqual([]);
    for (const group of ['Demo', 'Filters', 'Spectrum', 'Beats and HRV', 'Alarms', 'Recording'])
      await openSettings(page, group);
    expect(await scrolls(page)).toBe(false);
    expect(await seriousAxeFindings(page)).toEqual([]);
    for (const key of ['Control+k', 'm', '?']) {
      await page.keyboard.press(key);
      await page.getByRole('dialog').waitFor();
      expect(await seriousAxeFindings(page)).toEqual([]);
      await page.keyboard.press('Escape');
    }
  });

  it('gives every three-digit rate the same width, inside its panel', async () => {
    const { page } = await openBrowserApp();
    const [room, narrow, wide] = await page
      .getByLabel('Heart rate', { exact: true })
      .evaluate(async (rate) => {
        await document.fonts.load('600 1em "Inter Variable"');
        const probe = rate.appendChild(document.createElement('span'));
        const widthOf = (text) => Object.assign(probe, { textContent: text }).offsetWidth;
        return [rate.clientWidth, widthOf('111'), widthOf('200')];
      });
    expect(narrow).toBe(wide);
    expect(wide).toBeLessThanOrEqual(room);
  });

  it('names the findings that a low sample rate switches off', async () => {
    const { page } = await openBrowserApp();
    await page.getByLabel('Sample rate').selectOption({ label: '50 Hz' });
    await expect.poll(() => statusLine(page)).toContain('Off at this rate: VT, AF, beat labels.');
    await expect.poll(() => page.getByTestId('count-N').textContent()).toMatch(/^[1-9]/);
    for (const label of ['S', 'V']) expect(await page.getByTestId(`count-${label}`).textContent()).toBe('--');
  });

  it('says when its HRV figures include possible AF', async () => {
    const { page } = await openBrowserApp(['--source', 'demo', '--rate', '200']);
    const note = page.getByRole('region', { name: 'HRV' }).getByText('Includes possible AF');
    await expect.poll(() => heartRate(page)).toBeGreaterThan(0);
    expect(await note.count()).toBe(0);
    await openSettings(page, 'Demo');
    await page.getByLabel('Rhythm').selectOption({ label: 'Atrial fibrillation' });
    await note.waitFor({ timeout: 120_000 });
  });

  it('holds the trace still when frozen, while the rate goes on', async () => {
    const { page } = await openBrowserApp();
    await expect.poll(() => heartRate(page)).toBeGreaterThan(0);
    await page.keyboard.press('f');
    await openSettings(page, 'Demo');
    await page.getByLabel('Sinus rate').fill('100');
    await expect.poll(offBy(page, 100)).toBeLessThan(3);
    await page.getByLabel('Sinus rate').fill('60');
    const frozen = await tracePixels(page);
    await expect.poll(offBy(page, 60)).toBeLessThan(3);
    expect((await tracePixels(page)) === frozen).toBe(true);
    await button(page, 'Freeze').click();
    await expect.poll(async () => (await tracePixels(page)) === frozen).toBe(false);
  });

  it('connects to UDP from the dialog, counts bad lines, and exports all of a short signal', async () => {
    const shell = await openBrowserApp();
    const { page } = shell;
    await page.keyboard.press('Control+k');
    await page.getByLabel('UDP port').fill('0');
    await page.getByLabel('Listen on').fill('127.0.0.1');
    await page.keyboard.press('Enter');
    const [port, board] = [await udpPortOf(page), await udpPeer()];
    await button(page, 'Export last minute').click();
    await page.getByText('There is nothing to export yet').waitFor();

    await board.send('0.125\r\n-3e-7\nhello\n0.1', port);
    await expect.poll(() => statusLine(page)).toContain('1 bad line');
    await expect.poll(() => banner(page)).toMatch(/No data.*Check that the board sends/);
    const csv = await exportMinute(shell);
    expect(csv.numbers('raw')).toEqual([0.125, -3e-7, 0.1]);
    expect(csv.column('time_s')[0]).toBe('0.000000');
  });

  it('withholds the rate when samples come at another rate, and cures that with one click', async () => {
    const { page } = await openBrowserApp([...UDP_ON_ANY_PORT, '--rate', '360']);
    startCli(['send', 'demo', '--to', `127.0.0.1:${await udpPortOf(page)}`, '--rate', '500']);
    await expect.poll(() => banner(page)).toContain('Wrong sample rate');
    expect(await heartRate(page)).toBeNaN();
    await button(page, 'Use 500 Hz').click();
    await expect.poll(offBy(page, 72)).toBeLessThan(3);
    expect(await banner(page)).toBe('');
  });

  it("lists a note as plain text, and opens its moment's strip", async () => {
    const { page } = await openBrowserApp();
    await expect.poll(() => heartRate(page)).toBeGreaterThan(0);
    await page.keyboard.press('m');
    await page.keyboard.type('<b>dizzy</b> f');
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Note: <b>dizzy</b> f' }).click();
    await page
      .getByText(/demo-strip-/)
      .first()
      .waitFor();
    expect(await button(page, 'Review').getAttribute('aria-current')).toBe('page');
    expect(await heartRate(page)).toBeGreaterThan(0);
  });

  it('shows no number once the program behind the page has gone', async () => {
    const { page, server } = await openBrowserApp();
    await expect.poll(() => heartRate(page)).toBeGreaterThan(0);
    await server.stop('SIGKILL');
    await expect.poll(() => banner(page)).toContain('does not answer');
    expect(await heartRate(page)).toBeNaN();
  });
});

describeNeeding(['chromium', 'socat'], 'a one-minute capture from the original firmware', () => {
  it("shows its progress, and ends with that minute's rate", async () => {
    const { samples } = synthesize({ rateHz: 500, durationS: 70, bpm: 84 });
    const pty = await openOriginalBoard({ countAt: playMillivolts(samples, 500) });
    const shell = await openBrowserApp();
    const { page } = shell;
    await button(page, 'Connect a device').click();
    await page.getByRole('radio', { name: 'STM32 board' }).check();
    await page.getByLabel('Serial path').fill(pty.path);
    await page.getByLabel('Mode').selectOption('capture');
    await button(page, 'Connect').click();
    await expect
      .poll(() => page.getByRole('progressbar').evaluate((bar) => bar.position))
      .toBeGreaterThan(0.2);
    await page.getByText('bpm, mean of the captured minute').waitFor({ timeout: 120_000 });
    expect(await offBy(page, 84)()).toBeLessThanOrEqual(1);
    expect(await banner(page)).toBe('');
    expect((await exportMinute(shell)).column('raw')).toHaveLength(60 * 200);
    await button(page, 'Capture again').click();
    await page.getByRole('progressbar').waitFor();
  });
});

describeNeeding(ELECTRON, 'an export that cannot be written', () => {
  it('says why, and keeps that very minute for another place', async () => {
    const { page, answerSaveDialog } = await openElectronApp([...UDP_ON_ANY_PORT]);
    const [port, board, folder] = [await udpPortOf(page), await udpPeer(), scratchDir()];
    await board.send('1\n2\n3\n', port);
    await expect.poll(() => banner(page)).toContain('No data');
    await answerSaveDialog(join(folder, 'missing', 'minute.csv'));
    await button(page, 'Export last minute').click();
    await page.getByText(/no such file or folder.*The minute is kept/).waitFor();

    await board.send('4\n', port);
    await answerSaveDialog(join(folder, 'minute.csv'));
    await button(page, 'Save elsewhere').click();
    await page.getByText(/^Saved /).waitFor();
    expect(parseCsv(readFileSync(join(folder, 'minute.csv'), 'utf8')).numbers('raw')).toEqual([1, 2, 3]);
  });
});
