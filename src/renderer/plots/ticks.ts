import { multiplesBetween, roundStep } from '../../formats/round-steps.ts';
import type { Axis } from './picture.ts';

export interface Ticks {
  values: number[];
  labels: string[];
}

/** Half the width of a figure in the plots' font. */
const HALF_LETTER_PX = 3.2;

/** A label that would reach more than `overhangPx` past the axis's far end is left out, not cut. */
export function ticksOf(
  axis: Axis,
  lengthPx: number,
  usualSpacePx: number,
  overhangPx = Number.POSITIVE_INFINITY,
): Ticks {
  const { min, max, steps, spacePx = usualSpacePx, format } = axis;
  const perPx = (max - min) / lengthPx;
  const step = steps?.find((each) => each >= spacePx * perPx) ?? roundStep(spacePx * perPx);
  const values = axis.ticks ?? multiplesBetween(min, max, step);
  const labels = values.map((value) => {
    const label = format?.(value, step) ?? '';
    return label.length * HALF_LETTER_PX > (max - value) / perPx + overhangPx ? '' : label;
  });
  return { values, labels };
}
