import type { Scale } from '../signal.ts';
import type { BeatDetector, DetectorContext } from './detector.ts';
import { PeakPicker } from './peak-picker.ts';
import type { FixedSettings } from './settings.ts';

/** An AD8232 idles at half of 3.3 V and its R waves pass 1.85 V: 2300 of the STM32's 4095 counts. */
const LEVEL_COUNTS = 2300;
const FULL_SCALE_COUNTS = 4095;
const LEVEL_V = 1.85;
/** Half of a usual R wave, for a signal that rests on zero. */
const LEVEL_MV = 0.5;

/** The level that the fixed detector takes unless told, in the raw signal's unit. */
export function defaultFixedLevel({ unit, mvPerUnit, rails }: Scale): number {
  if (rails?.[0] === 0) return (rails[1] * LEVEL_COUNTS) / FULL_SCALE_COUNTS;
  if (mvPerUnit !== null) return LEVEL_MV / mvPerUnit;
  if (unit === 'counts') return LEVEL_COUNTS;
  return unit === 'V' ? LEVEL_V : LEVEL_MV;
}

/** Local maxima of the raw signal above a level, no closer together than a set distance. */
export class FixedDetector implements BeatDetector {
  private readonly rateHz: number;
  private readonly picker: PeakPicker;

  constructor({ rateHz, scale, onBeat }: DetectorContext, { level, minDistanceMs }: FixedSettings) {
    this.rateHz = rateHz;
    this.picker = new PeakPicker((minDistanceMs / 1000) * rateHz, level ?? defaultFixedLevel(scale), (peak) =>
      onBeat(peak.position / rateHz, 1),
    );
  }

  push(samples: Float64Array): void {
    for (let i = 0; i < samples.length; i++) this.picker.step(samples[i]);
  }

  flush(): void {
    this.picker.flush();
  }

  provisionalS(): readonly number[] {
    const { candidate } = this.picker;
    return candidate ? [candidate.position / this.rateHz] : [];
  }
}
