import { clamp } from '../../../dsp/clamp.ts';
import { HRV_BANDS } from '../../../dsp/hrv/spectrum.ts';
import { type Canvas, formatTick, type Picture } from '../../plots/picture.ts';
import { drawCrosses } from '../../plots/poincare-picture.ts';
import { extentOf } from '../curve.ts';
import { timeAxis } from '../time-axis.ts';
import type { Findings } from '../types.ts';
import { valueAxis } from './SpanPlot.tsx';

const RR_STEP_MS = 50;
/** Crosses further than this from the normal intervals are drawn at the edge, or one pause would flatten the line. */
const EXCLUDED_REACH_MS = 400;

/** The normal intervals as a line, and a cross for each that HRV leaves out. */
export function tachogramPicture({ tachogram, excluded, span }: Findings): Picture | string {
  const excludedMs = excluded.map(({ rrMs }) => rrMs);
  const normal = extentOf(tachogram.y) ?? extentOf(excludedMs);
  if (!normal)
    return 'No two beats follow each other here. Choose another span, or another detector under Beats.';
  const shownMs = excludedMs.map((rrMs) =>
    clamp(rrMs, normal.low - EXCLUDED_REACH_MS, normal.high + EXCLUDED_REACH_MS),
  );
  const y = valueAxis(extentOf(tachogram.y, shownMs) ?? normal, RR_STEP_MS);
  return {
    x: timeAxis(span),
    y,
    lines: [{ ...tachogram, ink: 'trace', widthPx: 1 }],
    decorate: (canvas) =>
      drawCrosses(
        canvas,
        excluded.map(({ timeS }, index) => [timeS, shownMs[index]]),
      ),
  };
}

function drawBands({ context, height, xPx, colour }: Canvas): void {
  const bands = Object.entries(HRV_BANDS);
  for (const [name, { lowHz, highHz }] of bands) {
    context.fillStyle = colour(name === 'lf' ? 'grid' : 'paper-fine');
    context.fillRect(xPx(lowHz), 0, xPx(highHz) - xPx(lowHz), height);
  }
  context.textAlign = 'center';
  context.textBaseline = 'top';
  context.fillStyle = colour('label');
  for (const [name, { lowHz, highHz }] of bands) {
    context.fillText(name.toUpperCase(), Math.max(10, xPx((lowHz + highHz) / 2)), 2);
  }
}

const formatPower = (power: number, step: number): string =>
  step >= 1000 && power > 0 ? `${power / 1000}k` : formatTick(power, step);

export function rrSpectrumPicture({ rrSpectrum, hrv }: Findings): Picture | string {
  if (!rrSpectrum) return `${hrv.hf.reason}.`;
  const [x, y] = [[...rrSpectrum.frequencyHz], [...rrSpectrum.powerMs2PerHz]];
  return {
    x: { min: 0, max: 0.5, spacePx: 48, format: (hz, step) => (hz > 0 ? `${formatTick(hz, step)} Hz` : '0') },
    y: { min: 0, max: 1.25 * Math.max(1, ...y), spacePx: 24, format: formatPower },
    lines: [{ x, y, ink: 'trace', widthPx: 1.25 }],
    backdrop: drawBands,
  };
}
