import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { _electron, chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { startCli } from './cli.ts';
import { chromiumPath, electronPath, ROOT } from './needs.ts';
import { scratchDir } from './scratch.ts';

const WAIT_MS = 60_000;
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];
const SANDBOX_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** An uncaught error or a breach of the content security policy fails the test. */
function watch(page) {
  const errors = [];
  page.setDefaultTimeout(WAIT_MS);
  page.on('pageerror', (error) => errors.push(error.stack));
  page.on(
    'console',
    (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()),
  );
  onTestFinished(() => expect(errors).toEqual([]));
  return errors;
}

/** Runs `ecg-monitor serve` with a data folder of its own. */
export async function startServer(args = [], { dataDir = scratchDir(), ...options } = {}) {
  const server = startCli(['serve', '--port', '0', '--data-dir', dataDir, ...args], options);
  await expect
    .poll(() => server.output.stdout || server.output.stderr, { interval: 20 })
    .toMatch(/^http.*\n/);
  return { server, dataDir, url: server.output.stdout.trim() };
}

/** The browser shell in Chromium. Options: `dataDir`, `viewport`, the screen's `scale`, and `flags` for Chromium. */
export async function openBrowserApp(args = [], { viewport, scale, flags = [], ...options } = {}) {
  const started = await startServer(args, options);
  const browser = await chromium.launch({
    executablePath: chromiumPath(),
    args: [...QUIET, ...SANDBOX_FLAGS, ...flags],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({
    viewport: viewport ?? { width: 1280, height: 720 },
    deviceScaleFactor: scale,
  });
  const errors = watch(page);
  await page.goto(started.url);
  return { ...started, browser, page, errors };
}

/**
 * The desktop app. Options: `dataDir`, `flags` for Chromium, and `executablePath` for a packaged app.
 * `inMain(fn, arg)` runs `fn(electron, arg)` in the main process.
 */
export async function openElectronApp(
  args = [],
  { dataDir = scratchDir(), flags = [], executablePath } = {},
) {
  const app = await _electron.launch({
    executablePath: executablePath ?? electronPath(),
    args: [
      ...QUIET,
      ...SANDBOX_FLAGS,
      ...flags,
      ...(executablePath ? [] : [ROOT]),
      '--data-dir',
      dataDir,
      ...args,
    ],
    timeout: WAIT_MS,
  });
  const child = app.process();
  const closed = once(child, 'close');
  onTestFinished(() => {
    // The whole group, as Chromium's helpers would go on writing to the data folder.
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL');
    return closed;
  });
  const page = await app.firstWindow({ timeout: WAIT_MS });
  const errors = watch(page);
  const inMain = (fn, arg) =>
    app.evaluate(`(${fn})(process.mainModule.require('electron'), ${JSON.stringify(arg)})`);
  /** Native dialogs cannot be driven, so the save dialog is given its answer beforehand. */
  const answerSaveDialog = (filePath) =>
    inMain(({ dialog }, path) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: path });
    }, filePath);
  /** Playwright's own `close` waits for ever on some versions of Electron. */
  const quit = () => Promise.all([closed, inMain(({ app }) => void setTimeout(() => app.quit()))]);
  return { app, page, dataDir, errors, inMain, answerSaveDialog, quit };
}

/** The number labelled "Heart rate", or NaN while it reads "--". */
export const heartRate = async (page) =>
  Number(await page.getByLabel('Heart rate', { exact: true }).textContent());

/** What axe finds serious or critical on the page as it stands. */
export async function seriousAxeFindings(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate('axe.run({ preload: false })');
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes.map(({ html, failureSummary }) => `${html} ${failureSummary}`)}`);
}
