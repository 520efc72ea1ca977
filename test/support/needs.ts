import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../..');
export const DATA_DIR = resolve(ROOT, process.env.ECG_DATA ?? '../shared/data');

function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const chromiumPath = () =>
  process.env.CHROMIUM_PATH ?? onPath('chromium', 'chromium-browser', 'google-chrome');

export const electronPath = () =>
  [process.env.ELECTRON_OVERRIDE_DIST_PATH, join(ROOT, 'node_modules/electron/dist')]
    .filter(Boolean)
    .map((folder) => join(folder, 'electron'))
    .find(existsSync);

const debian = (name) => `the system package ${name}`;
const pythonHas = (module) => () =>
  spawnSync('/usr/bin/python3', [
    '-c',
    `import importlib.util, sys; sys.exit(not importlib.util.find_spec("${module}"))`,
  ]).status === 0;

const NEEDS = {
  data: [() => existsSync(join(DATA_DIR, 'mitdb')), 'the public recordings in ECG_DATA (docs/accuracy.md)'],
  socat: [() => onPath('socat'), debian('socat')],
  chromium: [chromiumPath, debian('chromium')],
  electron: [
    electronPath,
    "Electron's Linux binary (npm start fetches it, or set ELECTRON_OVERRIDE_DIST_PATH)",
  ],
  display: [() => process.env.DISPLAY, `a display, or xvfb-run from ${debian('xvfb')}`],
  'arm-gcc': [() => onPath('arm-none-eabi-gcc'), debian('gcc-arm-none-eabi')],
  unicorn: [pythonHas('unicorn'), debian('python3-unicorn')],
  biosig: [() => onPath('save2gdf'), debian('biosig-tools')],
  poppler: [() => onPath('pdftoppm'), debian('poppler-utils')],
  prlimit: [() => onPath('prlimit'), debian('util-linux')],
  git: [() => onPath('git'), debian('git')],
};

/** A group of tests that needs more than Node. If that is missing, the run's last lines name it. */
export function describeNeeding(needs, title, body) {
  const missing = needs.filter((need) => !NEEDS[need][0]()).map((need) => NEEDS[need][1]);
  if (missing.length === 0) return describe(title, body);
  appendFileSync(process.env.ECG_SKIP_LOG, `Skipped "${title}": needs ${missing.join(' and ')}.\n`);
  // The body is not run even to collect its tests, as it may read what is missing.
  return describe.skip(title, () => {});
}
