import { DEFAULT_DETECTOR, DETECTOR_NAMES } from '../dsp/detectors/settings.ts';
import { DEFAULT_ENGINE } from '../dsp/engine/types.ts';
import { DEFAULT_NN_THRESHOLD_MS } from '../dsp/hrv/types.ts';
import { choiceOption, numberOption, parseOptions } from '../main/command-line/options.ts';
import { RANGES } from '../protocol/ranges.ts';
import { analysisJson } from './analysis-json.ts';
import { analysisSummary } from './analysis-summary.ts';
import { analyzeQuickly } from './analyze-quickly.ts';
import { INPUT_HELP, INPUT_OPTIONS, openInput, printWarnings } from './input.ts';

export const USAGE = `ecg-monitor analyze FILE [--rate HZ] [--channel N|NAME] [--detector NAME] [--json]

Finds the beats, heart rate, HRV and episodes of a recording.

${INPUT_HELP}
  --detector NAME   ${DETECTOR_NAMES.join(', ')} (default: ${DEFAULT_DETECTOR.name})
  --nnx MS          the x of NNx and pNNx (default: ${DEFAULT_NN_THRESHOLD_MS})
  --json            print one JSON object with every beat, in place of the summary`;

const OPTIONS = {
  ...INPUT_OPTIONS,
  detector: { type: 'string' },
  nnx: { type: 'string' },
  json: { type: 'boolean' },
} as const;

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseOptions(args, OPTIONS, ['FILE']);
  const name = choiceOption('--detector', values.detector, DETECTOR_NAMES) ?? DEFAULT_DETECTOR.name;
  const nnThresholdMs = numberOption('--nnx', values.nnx, RANGES.nnThresholdMs);
  const recording = openInput(positionals[0], values);
  const settings = { ...DEFAULT_ENGINE, detector: { ...DEFAULT_DETECTOR, name } };
  const analysis = await analyzeQuickly(recording, { settings, nnThresholdMs });
  printWarnings(analysis.warnings);
  console.log((values.json ? analysisJson : analysisSummary)(recording, analysis));
}
