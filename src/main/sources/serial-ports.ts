import { readdir } from 'node:fs/promises';
import type { SerialPortEntry } from '../../protocol/sources.ts';

/** Linux's names for USB adapters, boards with USB of their own, a Raspberry Pi's UART and Bluetooth. */
const LIKELY_DEVICE = /^(ttyUSB|ttyACM|ttyAMA|rfcomm)\d+$/;

/** The serial ports of this computer, USB ones first. Never rejects: a path can always be typed. */
export async function listSerialPorts(deviceDir = '/dev'): Promise<SerialPortEntry[]> {
  // On Linux serialport asks udevadm. It rejects where that is missing, and may list nothing where it fails.
  const ports = await askSerialport().catch(() => []);
  return ports.length > 0 ? ports : likelyDevices(deviceDir);
}

async function askSerialport(): Promise<SerialPortEntry[]> {
  const { SerialPort } = await import('serialport');
  const ports = await SerialPort.list();
  return ports
    .sort((a, b) => Number(!a.vendorId) - Number(!b.vendorId))
    .map(({ path, manufacturer }) => ({ path, description: manufacturer ?? '' }));
}

async function likelyDevices(deviceDir: string): Promise<SerialPortEntry[]> {
  const names = await readdir(deviceDir).catch((): string[] => []);
  return names
    .filter((name) => LIKELY_DEVICE.test(name))
    .map((name) => ({ path: `${deviceDir}/${name}`, description: '' }));
}
