import type uPlot from 'uplot';
import type { Picture } from './picture.ts';
import { type Unchanged, unchanged } from './unchanged.ts';

/** No line or mark spreads further to the side than this, in CSS pixels. */
const REACH_PX = 8;
/** A line may stand out below the area by half its width. */
const OVERHANG_PX = 2;

/** Carries over from one frame to the next what has only moved, which is nearly all of a scrolling picture. */
export class Scroller {
  private readonly store = document.createElement('canvas');
  private previous: Picture | null = null;
  private kept: Unchanged | null = null;

  constructor(private readonly plot: uPlot) {}

  /** Where drawing has to begin, in the device's pixels from the area's left edge. */
  get fromPx(): number {
    return this.kept ? this.kept.widthPx - REACH_PX * devicePixelRatio : Number.NEGATIVE_INFINITY;
  }

  /** The next picture is drawn whole. */
  forget(): void {
    this.previous = null;
  }

  /** Call before the canvas is cleared for this picture. */
  lift(picture: Picture): void {
    const { store, previous } = this;
    const { bbox, ctx } = this.plot;
    this.kept = previous && unchanged(previous, picture, bbox.width, REACH_PX * devicePixelRatio);
    this.previous = picture;
    if (!this.kept) return;
    const { width, height } = ctx.canvas;
    if (store.width !== width || store.height !== height) Object.assign(store, { width, height });
    store.getContext('2d', { alpha: false })?.drawImage(ctx.canvas, 0, 0);
  }

  /** Call when the rest has been drawn. */
  lay(): void {
    if (!this.kept) return;
    const { shiftPx, widthPx } = this.kept;
    const { bbox, ctx } = this.plot;
    const left = Math.ceil(bbox.left);
    const height = Math.ceil(bbox.top + bbox.height + OVERHANG_PX * devicePixelRatio);
    ctx.drawImage(this.store, left + shiftPx, 0, widthPx, height, left, 0, widthPx, height);
  }
}
