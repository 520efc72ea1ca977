import { AdaptiveDetector } from '../detectors/adaptive/adaptive.ts';
import { CLASSIC_DETECTORS } from '../detectors/classic.ts';
import type { BeatDetector, DetectorContext } from '../detectors/detector.ts';
import type { DetectorSettings } from '../detectors/settings.ts';
import type { Quality } from '../quality/types.ts';

export interface Detection extends Pick<BeatDetector, 'push' | 'flush' | 'provisionalS'> {
  quality(): Quality;
}

export type Detect = (context: DetectorContext, settings: DetectorSettings) => Detection;

/** The chosen detector. Beside a classic one, which cannot judge the signal, the adaptive one runs to do that. */
export function startDetection(context: DetectorContext, settings: DetectorSettings): Detection {
  if (settings.name === 'adaptive') return new AdaptiveDetector(context, settings.adaptive);
  const judge = new AdaptiveDetector({ ...context, onBeat: () => {} }, settings.adaptive);
  const classic = CLASSIC_DETECTORS[settings.name](context, settings);
  return {
    push: (samples) => {
      judge.push(samples);
      classic.push(samples);
    },
    flush: () => classic.flush(),
    provisionalS: () => classic.provisionalS(),
    quality: () => judge.quality(),
  };
}
