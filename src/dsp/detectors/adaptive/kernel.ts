import { type Doubles, doubles } from '../../doubles.ts';

/** One period of each mains frequency: a mean over it removes that hum with all its harmonics. */
export const MAINS_HZ = [50, 60] as const;

/** Kernels are tabulated for instants this close together. */
const PHASES_PER_S = 16_000;

/** Filter taps for reading a signal between its samples, one row of `taps` weights per phase. */
export interface Kernel {
  taps: number;
  phases: number;
  weights: Doubles;
}

/** The moving means that make the kernel. The two of one sample each amount to linear interpolation. */
function meanWidthsS(rateHz: number): number[] {
  return [...MAINS_HZ.map((hz) => 1 / hz), 1 / rateHz, 1 / rateHz];
}

/** The impulse response, up to a factor, of four moving means in a row: a cubic box spline. */
function boxSpline(timeS: number, widthsS: readonly number[]): number {
  if (widthsS.length === 0) return Math.max(0, timeS) ** 3;
  const [widthS, ...rest] = widthsS;
  return boxSpline(timeS + widthS / 2, rest) - boxSpline(timeS - widthS / 2, rest);
}

/** Row p is centred p / phases of a sample after tap `taps / 2 - 1`, and sums to 1. */
export function buildKernel(rateHz: number): Kernel {
  const widthsS = meanWidthsS(rateHz);
  const half = Math.ceil((widthsS.reduce((sum, widthS) => sum + widthS) * rateHz) / 2);
  const taps = 2 * half;
  const phases = Math.ceil(PHASES_PER_S / rateHz);
  const weights = doubles((phases + 1) * taps);
  for (let phase = 0; phase <= phases; phase++) {
    const row = Array.from({ length: taps }, (_, tap) =>
      boxSpline(-Math.abs(tap - half + 1 - phase / phases) / rateHz, widthsS),
    );
    const total = row.reduce((sum, weight) => sum + weight);
    for (let tap = 0; tap < taps; tap++) weights[phase * taps + tap] = row[tap] / total;
  }
  return { taps, phases, weights };
}

/** The share of a tone's amplitude that passes the kernel. */
export function kernelGain(toneHz: number, rateHz: number): number {
  return meanWidthsS(rateHz).reduce((gain, widthS) => {
    const angle = Math.PI * toneHz * widthS;
    return gain * Math.abs(Math.sin(angle) / angle);
  }, 1);
}
