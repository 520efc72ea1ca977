import { Intake } from '../../../src/dsp/engine/intake.ts';
import { CoarseTrace } from '../../../src/dsp/episodes/coarse-trace.ts';
import type { Span } from '../../../src/dsp/episodes/log.ts';
import { VfScreen } from '../../../src/dsp/episodes/vf/screen.ts';
import { TICKS_PER_CHECK } from '../../../src/dsp/episodes/watcher.ts';
import type { Segment } from '../../../src/dsp/signal.ts';

/** One check of the engine. `features` is null where the screen ruled VF out. */
export interface Look {
  nowS: number;
  features: number[] | null;
  /** The first of a run of readings, which starts with no evidence. */
  afresh: boolean;
}

/** What the VF detector sees of one stretch of signal. */
export interface Take {
  /** The record it comes from, which decides its fold; null for a synthetic one. */
  source: string | null;
  looks: Look[];
  fibrillation: Span[];
}

/** Screens samples in mV as the engine does. */
export function looksAt({ samples, rateHz }: Pick<Segment, 'samples' | 'rateHz'>): Look[] {
  const looks: Look[] = [];
  let trace: CoarseTrace;
  let screen: VfScreen;
  let ticks = 0;
  const intake: Intake = new Intake(0, rateHz, {
    attach: () => {
      trace = new CoarseTrace(intake.rateHz);
      screen = new VfScreen(trace, 1);
      ticks = 0;
    },
    tick: (tick) => {
      trace.push(tick);
      if (++ticks % TICKS_PER_CHECK !== 0) return;
      const features = screen.look()?.slice() ?? null;
      looks.push({ nowS: intake.nowS, features, afresh: ticks === TICKS_PER_CHECK });
    },
    bridge: () => {},
    detach: () => {},
    idle: () => {},
  });
  intake.push(samples);
  return looks;
}
