import { basename, dirname } from 'node:path';
import { describeChain, filterAligned } from '../dsp/filters/chain.ts';
import { type ChainSettings, DEFAULT_CHAIN } from '../dsp/filters/settings.ts';
import { durationS, type Signal, sliceSignal } from '../dsp/signal.ts';
import { findNoise } from '../dsp/spectrum/noise.ts';
import { powerSpectrum } from '../dsp/spectrum/power.ts';
import { extensionOf } from '../formats/file-name.ts';
import { InputError } from '../formats/input-error.ts';
import { MAX_DURATION_S } from '../formats/limits.ts';
import { PAPERS, type Paper, paperFor } from '../formats/report/paper.ts';
import { choiceOption, numberOption, parseOptions } from '../main/command-line/options.ts';
import { UsageError } from '../main/command-line/usage-error.ts';
import { saveOutput } from '../main/files/save.ts';
import { analyzeQuickly } from './analyze-quickly.ts';
import { INPUT_HELP, INPUT_OPTIONS, openInput, printWarnings } from './input.ts';

export const USAGE = `ecg-monitor report FILE OUT.pdf [--paper a4|letter] [--from S] [--to S]

Writes a PDF with a summary, the heart rate's trend, HRV, the events and strips on ECG paper.

${INPUT_HELP}
  --paper NAME      a4 or letter (default: the usual one in your locale)
  --from S, --to S  the span to report on, in seconds from the first sample (default: all)
  --mains HZ        the notch for the strips: 50, 60 or off (default: the hum found in the signal)`;

const OPTIONS = {
  ...INPUT_OPTIONS,
  paper: { type: 'string' },
  from: { type: 'string' },
  to: { type: 'string' },
  mains: { type: 'string' },
} as const;

const MAINS_HZ = { 50: 50, 60: 60, off: 0 } as const;
const TIMES_S = { min: 0, max: MAX_DURATION_S };

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseOptions(args, OPTIONS, ['FILE', 'OUT.pdf']);
  const [path, outPath] = positionals;
  // Arguments in the wrong order must not put a PDF in the place of a recording.
  if (extensionOf(outPath) !== '.pdf')
    throw new UsageError(`The report's name must end in .pdf, unlike "${outPath}".`);
  const paper = choiceOption('--paper', values.paper, Object.keys(PAPERS) as Paper[]);
  const mains = choiceOption('--mains', values.mains, ['50', '60', 'off']);
  const fromS = numberOption('--from', values.from, TIMES_S) ?? 0;
  const toS = numberOption('--to', values.to, TIMES_S) ?? Number.POSITIVE_INFINITY;

  const recording = openInput(path, values);
  const signal = sliceSignal(recording, fromS, toS);
  if (signal.segments.length === 0) {
    const endS = durationS(recording).toFixed(1);
    throw new InputError(`That span holds no samples. Choose --from and --to between 0 and ${endS} s.`);
  }
  const analysis = await analyzeQuickly(signal);
  const mainsHz = mains ? MAINS_HZ[mains] : humHz(signal);
  const chain: ChainSettings = { ...DEFAULT_CHAIN, notch: { ...DEFAULT_CHAIN.notch, mainsHz } };
  const { buildReport } = await import('../formats/report/report.ts');
  const report = await buildReport(basename(outPath), {
    ...recording,
    ...signal,
    marks: recording.marks.filter(({ timeS }) => timeS >= fromS && timeS < toS),
    filtered: signal.segments.map(({ samples, rateHz }) => filterAligned(samples, rateHz, chain)),
    describeFilters: (rateHz) => describeChain(rateHz, chain),
    title: basename(path),
    analysis,
    paper: paper ?? paperFor(process.env.LC_PAPER || systemLocale()),
  });
  await saveOutput(dirname(outPath), [report]);
  printWarnings([...analysis.warnings, ...(report.warnings ?? [])]);
  console.log(outPath);
}

/** 0 where there is none, as a notch would then only bend the QRS. */
function humHz({ segments }: Signal): ChainSettings['notch']['mainsHz'] {
  const spectrum = powerSpectrum(segments);
  return (spectrum && findNoise(spectrum).mainsHz) ?? 0;
}

/** With no locale set, Node claims en-US everywhere but on Windows, where it asks the system. */
function systemLocale(): string {
  return process.platform === 'win32'
    ? Intl.DateTimeFormat().resolvedOptions().locale
    : (process.env.LANG ?? '');
}
