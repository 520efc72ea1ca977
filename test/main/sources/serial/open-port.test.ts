import { expect, it, onTestFinished, vi } from 'vitest';
import { openSerialPort } from '../../../../src/main/sources/serial/open-port.ts';

// A pty has no modem lines, and this is no Windows.
vi.mock('serialport', () => ({
  SerialPort: class {
    constructor(_options, opened) {
      setImmediate(opened, null);
    }
    set(lines, done) {
      this.lines = lines;
      done(new Error('Setting options on COM port: Unknown error code 50'));
    }
  },
}));

it('asks for DTR and RTS on Windows, and keeps a port whose driver refuses', async () => {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
  expect((await openSerialPort('COM3', 9600)).lines).toEqual({ dtr: true, rts: true });
});
