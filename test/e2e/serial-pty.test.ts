import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { SerialPort } from 'serialport';
import { expect, it, onTestFinished, vi } from 'vitest';
import { openSerialPort } from '../../src/main/sources/serial/open-port.ts';
import { listSerialPorts } from '../../src/main/sources/serial-ports.ts';
import { SerialTextSource } from '../../src/main/sources/serial-text.ts';
import { Stm32Source } from '../../src/main/sources/stm32.ts';
import { describeNeeding } from '../support/needs.ts';
import { openOriginalBoard, openPtyPair } from '../support/pty.ts';
import { scratchDir } from '../support/scratch.ts';
import { runSource } from '../support/serial-sink.ts';

const stm32 = (path) =>
  runSource(Stm32Source, { path, baud: 115200, rateHz: 200, mode: 'continuous', gain: null });
const ramp = (timeS, rateHz) => 1000 + (Math.round(timeS * rateHz) % 2000);

describeNeeding(['socat'], 'serial sources on a real pty', () => {
  it('asks an STM32 board for its rate, and gets every sample from the first', async () => {
    const pty = await openOriginalBoard({ countAt: ramp });
    const seen = stm32(pty.path);
    await expect.poll(() => seen.values().length).toBeGreaterThan(100);
    expect(pty.received).toMatch(/^(80)+$/);
    expect(seen.values().slice(0, 100)).toEqual(Array.from({ length: 100 }, (_, i) => 1001 + i));
    expect(seen.segments[0]).toMatchObject({ rateHz: 200, scale: { unit: 'counts', rails: [0, 4095] } });
  });

  it('waits for a port that is not there yet, and comes back after an unplug', async () => {
    const pty = await openOriginalBoard({ countAt: ramp });
    await pty.unplug();
    const seen = stm32(pty.path);
    await expect.poll(() => seen.status.message).toMatch(/is not there. Plug the board in/);
    for (let round = 0; round < 2; round++) {
      const segments = seen.segments.length;
      await pty.plug();
      await expect.poll(() => seen.status.state).toBe('streaming');
      expect(seen.segments.length).toBeGreaterThan(segments);
      await pty.unplug();
      await expect.poll(() => seen.status.state).toBe('failed');
    }
  });

  it('says that a port is in use, and takes it once it is free', async () => {
    const pty = await openOriginalBoard({ countAt: ramp });
    const other = new SerialPort({ path: pty.path, baudRate: 115200 });
    await expect.poll(() => other.isOpen).toBe(true);
    const seen = stm32(pty.path);
    await expect.poll(() => seen.status.message).toMatch(/is in use. Close the other program/);
    other.close();
    await expect.poll(() => seen.status.state).toBe('streaming');
  });

  it('frees the port when stopped, so that the next source can have it', async () => {
    const pty = await openOriginalBoard({ countAt: ramp });
    const first = stm32(pty.path);
    await expect.poll(() => first.status.state).toBe('streaming');
    await first.source.stop();
    const second = stm32(pty.path);
    await expect.poll(() => second.status.state).toBe('streaming');
    expect(second.statuses.map((status) => status.state)).not.toContain('failed');
  });

  it('writes nothing into a file that was named as the port', async () => {
    const path = join(scratchDir(), 'notes.txt');
    writeFileSync(path, 'mine');
    const seen = stm32(path);
    await expect.poll(() => seen.status.message).toMatch(/is not a serial port/);
    expect(readFileSync(path, 'utf8')).toBe('mine');
  });

  it('refuses whatever else is not a character device', async () => {
    const folder = scratchDir();
    const file = join(folder, 'notes.txt');
    writeFileSync(file, 'mine');
    symlinkSync(file, join(folder, 'link'));
    execFileSync('mkfifo', [join(folder, 'pipe')]);
    for (const path of [folder, join(folder, 'link'), join(folder, 'pipe'), `${file}\0`]) {
      await expect(openSerialPort(path, 115200)).rejects.toThrow(/is not a serial port/);
    }
  });

  it.each([
    ['is missing', undefined],
    ['fails', 'exit 1'],
    ['knows of none', 'exit 0'],
  ])('lists the likely devices where udevadm %s', async (_, script) => {
    const folder = scratchDir();
    if (script) writeFileSync(join(folder, 'udevadm'), `#!/bin/sh\n${script}\n`, { mode: 0o700 });
    for (const name of ['ttyUSB0', 'ttyACM1', 'tty3', 'null']) writeFileSync(join(folder, name), '');
    vi.stubEnv('PATH', folder);
    onTestFinished(() => void vi.unstubAllEnvs());
    const ports = await listSerialPorts(folder);
    expect(ports.map(({ path }) => basename(path))).toEqual(['ttyACM1', 'ttyUSB0']);
  });

  it('reads a column of text', async () => {
    const pty = await openPtyPair();
    const seen = runSource(SerialTextSource, {
      path: pty.path,
      baud: 9600,
      rateHz: 100,
      column: 1,
      unit: 'unknown',
    });
    await expect.poll(() => seen.status.message).toMatch(/No data from/);
    pty.write('Ready\r\n0,512\r\n10,515\r\n20,530\r\n!\r\n40,498\r\n');
    await expect.poll(seen.values).toEqual([512, 515, 530, Number.NaN, 498]);
  });
});
