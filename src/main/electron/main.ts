import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app, type BrowserWindow } from 'electron';
import { messageOf } from '../../formats/input-error.ts';
import type { LaunchOptions } from '../command-line/launch-options.ts';
import { UsageError } from '../command-line/usage-error.ts';
import { Host } from '../host.ts';
import { electronLaunchOptions } from './arguments.ts';
import { connectIpc } from './ipc.ts';
import { installMenu } from './menu.ts';
import { reviveWhenDead } from './revive.ts';
import { APP_URL, prepareSecurity, secureSession } from './security.ts';
import { askBeforeClosing, stayAwakeWhileMonitoring } from './stand-guard.ts';
import { bringForward, createWindow } from './window.ts';

async function main(): Promise<void> {
  const launch = electronLaunchOptions(process.argv, Boolean(process.defaultApp));
  const profileDir = join(launch.dataDir, 'electron');
  mkdirSync(profileDir, { recursive: true, mode: 0o700 });
  app.setPath('userData', profileDir);
  if (!app.requestSingleInstanceLock({ file: launch.file })) {
    console.error('ECG Monitor is already running. For a second one, give another --data-dir.');
    return app.quit();
  }
  // Alarms sound from the page, so it must not be starved while it is out of sight.
  app.commandLine.appendSwitch('disable-renderer-backgrounding');
  app.commandLine.appendSwitch('disable-background-timer-throttling');
  prepareSecurity();

  const host = new Host(launch);
  closeHostBeforeQuitting(host);
  // macOS sends this before the app is ready, when a file is what starts it.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void host.openFile(path);
  });

  await app.whenReady();
  const window = openWindow(launch, host);
  app.on('second-instance', (_event, _argv, _folder, data) => {
    const { file } = data as Pick<LaunchOptions, 'file'>;
    if (file) void host.openFile(file);
    bringForward(window);
  });
  app.on('open-file', () => bringForward(window));
}

function openWindow({ dataDir }: LaunchOptions, host: Host): BrowserWindow {
  const distDir = join(app.getAppPath(), 'dist');
  secureSession(join(distDir, 'renderer'));
  const window = createWindow(dataDir, join(distDir, 'electron', 'preload.cjs'));
  connectIpc(window, host);
  void window.loadURL(APP_URL);
  installMenu(window, host);
  reviveWhenDead(window);
  askBeforeClosing(window, host);
  stayAwakeWhileMonitoring(host);
  // Windows shuts down and logs out without quitting the app, and may end it at any moment after this.
  window.on('session-end', () => void host.close().finally(() => app.quit()));
  window.on('closed', () => app.quit());
  return window;
}

/** The recording's last samples have to reach the disk first, however often quitting is asked for. */
function closeHostBeforeQuitting(host: Host): void {
  app.on('will-quit', (event) => {
    event.preventDefault();
    void host.close().finally(() => app.exit());
  });
}

main().catch((error: unknown) => {
  console.error(`ecg-monitor: ${messageOf(error)}`);
  app.exit(error instanceof UsageError ? 2 : 1);
});
