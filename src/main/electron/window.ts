import { join } from 'node:path';
import { app, BrowserWindow, screen } from 'electron';
import { loadPlace, savePlace } from './window-place.ts';

/** Opens the window where it was last closed. */
export function createWindow(dataDir: string, preload: string): BrowserWindow {
  const placePath = join(dataDir, 'window.json');
  const place = loadPlace(placePath, (bounds) => screen.getDisplayMatching(bounds).workArea);
  const window = new BrowserWindow({
    ...(place?.bounds ?? { width: 1280, height: 720, useContentSize: true }),
    minWidth: 960,
    minHeight: 600,
    title: 'ECG Monitor',
    icon: join(app.getAppPath(), 'packaging', 'icon.png'),
    backgroundColor: '#060a09',
    webPreferences: {
      preload,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
      autoplayPolicy: 'no-user-gesture-required',
    },
  });
  if (place?.maximized) window.maximize();
  window.on('close', () => savePlace(placePath, window.getNormalBounds(), window.isMaximized()));
  return window;
}

export function bringForward(window: BrowserWindow): void {
  // The app outlives its window while the recording is being closed.
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.show();
}
