import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { app, type BrowserWindow, dialog } from 'electron';
import { safeFileName } from '../../formats/file-name.ts';
import { READABLE_EXTENSIONS } from '../../formats/read.ts';

/** From version 43 Electron starts every dialog in Downloads, unless it is told where the user last was. */
const lastFolder: { opened?: string; saved?: string } = {};

const saveFolder = (): string => lastFolder.saved ?? app.getPath('documents');

export async function askForFile(window: BrowserWindow): Promise<string | undefined> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    title: 'Open a recording',
    defaultPath: lastFolder.opened ?? app.getPath('documents'),
    properties: ['openFile'],
    filters: [
      { name: 'Recordings', extensions: READABLE_EXTENSIONS.map((extension) => extension.replace('.', '')) },
      { name: 'All files', extensions: ['*'] },
    ],
  });
  if (filePaths.length > 0) lastFolder.opened = dirname(filePaths[0]);
  return filePaths[0];
}

/** A path for each name, or none if the user cancelled. */
export async function askWhereToSave(window: BrowserWindow, names: string[]): Promise<string[]> {
  const safeNames = names.map((name) => safeFileName(name));
  const paths = await (names.length > 1 ? askForFolder(window, safeNames) : askForPath(window, safeNames[0]));
  if (paths.length > 0) lastFolder.saved = dirname(paths[0]);
  return paths;
}

async function askForPath(window: BrowserWindow, name: string): Promise<string[]> {
  const extension = extname(name).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: join(saveFolder(), name),
    filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  return canceled || !filePath ? [] : [filePath];
}

/** Files that name each other, as a WFDB record's do, keep their names: the user picks the folder. */
async function askForFolder(window: BrowserWindow, names: string[]): Promise<string[]> {
  const title = `Choose a folder for ${names.join(', ')}`;
  const { filePaths } = await dialog.showOpenDialog(window, {
    title,
    // On macOS the dialog is a sheet, which has no title bar.
    message: title,
    defaultPath: saveFolder(),
    buttonLabel: 'Save here',
    properties: ['openDirectory', 'createDirectory'],
  });
  if (filePaths.length === 0) return [];
  const paths = names.map((name) => join(filePaths[0], name));
  const taken = paths.filter((path) => existsSync(path));
  if (taken.length === 0) return paths;
  return (await confirm(window, 'Replace these files?', taken.join('\n'), 'Cancel', 'Replace')) ? paths : [];
}

export function confirmStopMonitoring(window: BrowserWindow): Promise<boolean> {
  const detail = 'Closing the window stops the alarms and ends the recording.';
  return confirm(window, 'Stop monitoring?', detail, 'Keep monitoring', 'Stop and close');
}

async function confirm(
  window: BrowserWindow,
  message: string,
  detail: string,
  no: string,
  yes: string,
): Promise<boolean> {
  const buttons = [no, yes];
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message,
    detail,
    buttons,
    defaultId: 0,
    cancelId: 0,
  });
  return buttons[response] === yes;
}
