/** The names of the `--plot-…` colours in plots.css. */
export type Ink =
  | 'trace'
  | 'faint'
  | 'accent'
  | 'second'
  | 'label'
  | 'grid'
  | 'paper-fine'
  | 'paper-bold'
  | 'veil'
  | 'patch'
  | 'ground';

export interface Line {
  /** In rising order. */
  x: number[];
  /** Null breaks the line. */
  y: (number | null)[];
  ink: Ink;
  widthPx: number;
}

export interface Mark {
  x: number;
  label: string;
}

export interface Axis {
  min: number;
  max: number;
  /** The steps that labels may take; round decimal ones if not given. */
  steps?: number[];
  /** Exactly where the labels stand, in place of even steps. */
  ticks?: number[];
  /** The least room between labels. */
  spacePx?: number;
  /** Without it the axis has no labels. */
  format?(value: number, step: number): string;
}

export interface Size {
  width: number;
  height: number;
}

/** The area inside the axes, in CSS pixels from its top left corner. Drawing is clipped to it. */
export interface Canvas extends Size {
  context: CanvasRenderingContext2D;
  xPx(value: number): number;
  yPx(value: number): number;
  colour(ink: Ink): string;
}

/** Everything that a plot shows at one moment. */
export interface Picture {
  x: Axis;
  y: Axis;
  lines: Line[];
  /** Draws in place of the plain grid, under the lines. */
  backdrop?(canvas: Canvas): void;
  /** Draws over the lines. */
  decorate?(canvas: Canvas): void;
  /**
   * Makes this a scrolling picture, of which only what has changed is drawn again. Its `backdrop` depends on the
   * axes alone, and its `decorate` draws these marks, in rising order, and nothing else.
   */
  marks?: Mark[];
}

/** The room for axis labels around the area, in CSS pixels. */
export interface Insets {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

/** The width of an area in the device's pixels, rounded as uPlot rounds it. */
export const deviceWidthPx = ({ width }: Size): number => Math.round(2 * width * devicePixelRatio) / 2;

/** The nearest of the device's pixels. A little off the half, so that rounding cannot send a line either way by turns. */
export const onPixel = (px: number): number => Math.round(px * devicePixelRatio + 0.01) / devicePixelRatio;

export const PLOT_FONT = '11px "Inter Variable", system-ui, sans-serif';

/** A label with as many decimals as its step has. */
export function formatTick(value: number, step: number): string {
  if (step < 1e-6 && value !== 0) return String(Number(value.toPrecision(3))).replace(/^-/, '−');
  const decimals = String(Number(step.toPrecision(3))).split('.')[1]?.length ?? 0;
  return value
    .toFixed(decimals)
    .replace(/^-(?=[0.]*$)/, '')
    .replace('-', '−');
}

/** Where a value lies along an axis, as a CSS length. */
export function percentAlong(value: number, min: number, max: number): string {
  return `${(100 * (value - min)) / (max - min)}%`;
}
