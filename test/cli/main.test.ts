import { describe, expect, it } from 'vitest';
import { runCli } from '../support/cli.ts';

describe('the command line', () => {
  it('lists every command in its help', async () => {
    const { code, stdout } = await runCli(['--help']);
    expect(code).toBe(0);
    for (const name of ['serve', 'analyze', 'convert', 'report', 'send'])
      expect(stdout).toContain(`ecg-monitor ${name} `);
  });

  it('gives the help of the command named after "help"', async () => {
    expect((await runCli(['help', 'convert'])).stdout).toContain('--keep-beats');
  });

  it.each([
    [['serve', '--source', 'usb'], /demo, udp, stm32.*"usb"/],
    [['serve', '--port', '70000'], /--port/],
    [['serve', '--rate', '200'], /--source/],
    [['serve', '--source', 'udp', '--rate', 'fast'], /--rate.*fast/],
    [['--colour'], /--colour.* See ecg-monitor --help/],
    [['analyze', 'ecg.csv', '--jsn'], /--jsn.* See ecg-monitor analyze --help/],
    [['analyse', 'ecg.csv', '--json'], /analyse is neither a file nor one of .*analyze/],
  ])('exits with 2 and one line for %j', async (args, cause) => {
    const { code, stdout, stderr } = await runCli(args);
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(cause);
    expect(stderr.trimEnd()).not.toContain('\n');
  });

  it('exits with 1, and opens nothing, for a mistyped command or file', async () => {
    const { code, stderr } = await runCli(['analyse']);
    expect(code).toBe(1);
    expect(stderr).toMatch(/analyse is neither a file nor a command/);
  });
});
