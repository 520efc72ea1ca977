import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { type LaunchOptions, launchOptions, SOURCE_OPTIONS } from '../command-line/launch-options.ts';

/** Reads Electron's own command line, where Chromium's switches stand among ours and are passed over. */
export function electronLaunchOptions(argv: string[], runsFromFolder: boolean): LaunchOptions {
  const { values, positionals } = parseArgs({ args: argv.slice(1), options: SOURCE_OPTIONS, strict: false });
  const texts = Object.entries(values).filter(([, value]) => typeof value === 'string');
  // Unpackaged, the first positional argument is the app's folder.
  const file = positionals[runsFromFolder ? 1 : 0];
  // A Linux desktop entry takes `%U`, for which a file manager may pass a URL.
  return launchOptions(Object.fromEntries(texts), file?.startsWith('file://') ? fileURLToPath(file) : file);
}
