import { mkdir } from 'node:fs/promises';
import { type BrowserWindow, Menu, type MenuItemConstructorOptions, shell } from 'electron';
import { messageOf } from '../../formats/input-error.ts';
import { COMMANDS } from '../../protocol/commands.ts';
import type { Command } from '../../protocol/events.ts';
import type { Host } from '../host.ts';

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

export function installMenu(window: BrowserWindow, host: Host): void {
  const mac = process.platform === 'darwin';
  const item = (command: Command): MenuItemConstructorOptions => {
    const { title, key, modified } = COMMANDS[command];
    // The page handles the keys, in both shells. macOS would take a plain key even from a text field.
    const accelerator = modified ? `CmdOrCtrl+${key}` : mac ? undefined : key;
    const click = (): void => host.tell({ type: 'command', command });
    return { id: command, label: title, accelerator, registerAccelerator: false, click };
  };
  // Through the window, so that it asks first while monitoring.
  const quit = { label: 'Quit', accelerator: 'CmdOrCtrl+Q', click: (): void => window.close() };
  const showFolder = {
    id: 'show-folder',
    label: 'Show the recordings folder',
    click: () => void showRecordingsFolder(host),
  };
  const fileItems = [item('open-file'), item('export-minute'), showFolder, SEPARATOR];

  const menus: MenuItemConstructorOptions[] = [
    { label: '&File', submenu: [...fileItems, mac ? { role: 'close' } : quit] },
    { role: 'editMenu' },
    {
      label: '&Monitor',
      submenu: [
        item('connect'),
        item('freeze'),
        item('mark'),
        SEPARATOR,
        item('acknowledge'),
        item('pause-audio'),
        SEPARATOR,
        item('tune'),
      ],
    },
    {
      label: '&View',
      submenu: [
        item('show-monitor'),
        item('show-review'),
        item('show-recordings'),
        SEPARATOR,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
  ];
  if (mac) {
    const hiding: MenuItemConstructorOptions[] = [
      { role: 'hide' },
      { role: 'hideOthers' },
      { role: 'unhide' },
    ];
    menus.unshift({ label: 'ECG Monitor', submenu: [item('about'), SEPARATOR, ...hiding, SEPARATOR, quit] });
    // Cmd+M, like Cmd+W and Cmd+H, works there only through a menu.
    menus.push({ role: 'windowMenu' });
  }
  menus.push({ role: 'help', submenu: [item('about')] });
  Menu.setApplicationMenu(Menu.buildFromTemplate(menus));
}

/** The folder is not there before the first recording, and `openPath` resolves with its failure. */
async function showRecordingsFolder(host: Host): Promise<void> {
  const folder = host.recordingsDir;
  const failure = await mkdir(folder, { recursive: true, mode: 0o700 }).then(
    () => shell.openPath(folder),
    messageOf,
  );
  if (failure)
    host.tell({ type: 'problem', message: `Cannot show ${folder} (${failure}). Open it by hand.` });
}
