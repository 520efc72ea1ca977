import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { type AnalyzeOptions, analyzeInSteps, analyzeSignal, finish } from '../dsp/engine/analyze.ts';
import { DetectionReplay } from '../dsp/engine/detection-log.ts';
import { piecesOf } from '../dsp/engine/pieces.ts';
import { type Analysis, DEFAULT_ENGINE } from '../dsp/engine/types.ts';
import type { Signal } from '../dsp/signal.ts';
import { DETECTOR_THREAD } from './locations.ts';

/** A shorter signal is done before a second thread has warmed up. */
const LEAST_SAMPLES = 1_000_000;
const PIECE_SAMPLES = 1 << 16;
/** The detector works through these while the rest of the engine is held up, and the other way round. */
const PIECES_AHEAD = 16;

/** The same result as `analyzeSignal`. For a long signal the detector, about half of the work, gets a thread. */
export async function analyzeQuickly(signal: Signal, options: AnalyzeOptions = {}): Promise<Analysis> {
  const count = signal.segments.reduce((sum, { samples }) => sum + samples.length, 0);
  const isWorthIt = count >= LEAST_SAMPLES && availableParallelism() > 1;
  return isWorthIt ? analyzeOnTwoThreads(signal, options) : analyzeSignal(signal, options);
}

export async function analyzeOnTwoThreads(signal: Signal, options: AnalyzeOptions): Promise<Analysis> {
  const { detector } = options.settings ?? DEFAULT_ENGINE;
  const worker = new Worker(DETECTOR_THREAD, {
    workerData: { scale: signal.scale, detector },
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
  });
  const logs = on(worker, 'message');
  const replay = new DetectionReplay();
  const steps = analyzeInSteps(signal, options, { pieceSamples: PIECE_SAMPLES, detect: replay.start });
  const pieces = [...piecesOf(signal, PIECE_SAMPLES)];
  try {
    for (let done = 0, sent = 0; done < pieces.length; done++) {
      // A copy, as a view would take the whole signal with it.
      for (; sent < Math.min(pieces.length, done + PIECES_AHEAD); sent++)
        worker.postMessage({ ...pieces[sent], samples: pieces[sent].samples.slice() });
      replay.load((await logs.next()).value[0]);
      steps.next();
    }
  } finally {
    void worker.terminate();
  }
  return finish(steps);
}
