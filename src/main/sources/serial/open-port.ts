import { stat } from 'node:fs/promises';

/** The part of serialport's stream that we use. */
export interface Port {
  on(event: 'data', listener: (bytes: Uint8Array) => void): unknown;
  on(event: 'close' | 'error', listener: () => void): unknown;
  write(text: string, done: () => void): unknown;
  close(done: () => void): void;
}

/** Rejects with a message that says what to do. */
export type OpenPort = (path: string, baud: number) => Promise<Port>;

export const openSerialPort: OpenPort = async (path, baud) => {
  if (path === '') throw new Error('No serial port is chosen. Plug the board in and choose its port.');
  // Loaded here, so that the other sources work where the native binding does not.
  const { SerialPort } = await import('serialport').catch((error: Error) => {
    const cause = error.message.split('\n')[0];
    throw new Error(`Serial support did not load (${cause}). Reinstall the app, or run "npm rebuild".`);
  });
  const isDevice = await namesDevice(path).catch((error: Error) => {
    throw new Error(explainOpenFailure(error.message, path, baud));
  });
  if (!isDevice) throw new Error(notAPort(path));
  return new Promise((resolve, reject) => {
    const port = new SerialPort({ path, baudRate: baud }, (error) => {
      if (error) reject(new Error(explainOpenFailure(error.message, path, baud)));
      // Linux and macOS raise both lines on opening, and some USB boards send nothing until then. On Windows
      // serialport leaves RTS low. A driver that has no such lines refuses, which does no harm.
      else if (process.platform === 'win32') port.set({ dtr: true, rts: true }, () => resolve(port));
      else resolve(port);
    });
  });
};

/** serialport's errors carry no code, only the system's words. */
export function explainOpenFailure(cause: string, path: string, baud: number): string {
  if (/No such (file|device)|File not found/i.test(cause)) {
    return `${path} is not there. Plug the board in, or choose another port.`;
  }
  if (/Permission denied/i.test(cause)) {
    return `No permission to open ${path}. Run "sudo usermod -aG dialout $USER", then log out and in again.`;
  }
  // Windows says "Access denied" of a port that another program holds.
  if (/Cannot lock port|busy|Access denied/i.test(cause)) {
    return `${path} is in use. Close the other program that has it open, such as a serial monitor.`;
  }
  if (/Inappropriate ioctl|not a directory/i.test(cause)) return notAPort(path);
  return `${path} did not open at ${baud} baud (${cause}). Check the baud rate, or plug the board in again.`;
}

function notAPort(path: string): string {
  return `${path} is not a serial port. Choose one from the list.`;
}

/** Neither a mistyped path nor the page may get a file opened for writing. */
export async function namesDevice(path: string, platform: string = process.platform): Promise<boolean> {
  // serialport puts \\.\ before the name there, which would also reach a drive and its files.
  if (platform === 'win32') return /^(COM|CNC[AB])\d+$/i.test(path);
  return !path.includes('\0') && (await stat(path)).isCharacterDevice();
}
