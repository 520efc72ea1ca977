#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { version } from '../../package.json';
import { messageOf } from '../formats/input-error.ts';
import { SOURCE_USAGE } from '../main/command-line/launch-options.ts';
import { UsageError } from '../main/command-line/usage-error.ts';

interface Command {
  USAGE: string;
  run(args: string[]): Promise<void> | void;
}

/** Loaded on demand, so that a command pays only for its own code. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['serve', () => import('./serve.ts')],
  ['send', () => import('./send.ts')],
  ['analyze', () => import('./analyze.ts')],
  ['convert', () => import('./convert.ts')],
  ['report', () => import('./report.ts')],
]);

async function usage(): Promise<string> {
  const commands = await Promise.all([...COMMANDS.values()].map((load) => load()));
  const lines = ['ecg-monitor [FILE] [source options]', ...commands.map(({ USAGE }) => USAGE.split('\n')[0])];
  return `ECG Monitor ${version}. Not a medical device.

${lines.join('\n')}

With no command it opens the monitor, and FILE in Review. COMMAND --help tells more.

${SOURCE_USAGE}`;
}

/** A mistyped command passes for a FILE, and its own arguments would then get the blame. */
async function openMonitor(args: string[]): Promise<void> {
  const [first = '-'] = args;
  try {
    await (await import('./desktop.ts')).run(args);
  } catch (error) {
    if (!(error instanceof UsageError) || first.startsWith('-') || existsSync(first)) throw error;
    throw new UsageError(`${first} is neither a file nor one of ${[...COMMANDS.keys()].join(', ')}.`);
  }
}

async function main(args: string[]): Promise<void> {
  const command = await COMMANDS.get(args[args[0] === 'help' ? 1 : 0])?.();
  if (args.includes('--help') || args.includes('-h') || args[0] === 'help') {
    console.log(command?.USAGE ?? (await usage()));
  } else if (args[0] === '--version') console.log(version);
  else if (command) await command.run(args.slice(1));
  else await openMonitor(args);
}

// A reader that has had enough, as `head` does, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`ecg-monitor: The output could not be written: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

main(process.argv.slice(2)).catch((error: unknown) => {
  const misused = error instanceof UsageError;
  const help = COMMANDS.has(process.argv[2]) ? `${process.argv[2]} --help` : '--help';
  console.error(`ecg-monitor: ${messageOf(error)}${misused ? ` See ecg-monitor ${help}.` : ''}`);
  process.exitCode = misused ? 2 : 1;
});
