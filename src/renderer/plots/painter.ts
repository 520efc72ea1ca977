import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { withFastCanvas } from './fast-canvas.ts';
import { linePath, strokeWidthPx } from './line-path.ts';
import { type Canvas, type Ink, type Insets, type Picture, PLOT_FONT, type Size } from './picture.ts';
import { Scroller } from './scroller.ts';
import { type Ticks, ticksOf } from './ticks.ts';

/** Shows pictures in an element with uPlot. The insets are fixed, so the area never shifts with its labels. */
export class Painter {
  private plot: uPlot | null = null;
  private scroller: Scroller | null = null;
  private picture!: Picture;
  private area!: Size;
  private layout = '';
  private readonly style: CSSStyleDeclaration;

  constructor(
    private readonly host: HTMLElement,
    private readonly insets: Insets,
  ) {
    this.style = getComputedStyle(host);
  }

  show(picture: Picture, area: Size): void {
    this.picture = picture;
    this.area = area;
    const data = [null, ...picture.lines.map((line) => [line.x, line.y])] as unknown as uPlot.AlignedData;
    // uPlot takes a plot with no series for a mistake.
    if (picture.lines.length === 0) data.push([[], []] as never);
    const inks = picture.lines.map(({ ink }) => ink);
    const layout = JSON.stringify([area, inks, Boolean(picture.backdrop), Boolean(picture.marks)]);
    if (!this.plot || layout !== this.layout) {
      this.plot?.destroy();
      const create = (): uPlot => new uPlot(this.options(area), data, this.host);
      this.plot = picture.marks ? withFastCanvas(create) : create();
      // After a reset of the GPU the canvas is blank, and has lost the styles that uPlot believes it has.
      this.plot.ctx.canvas.addEventListener('contextrestored', () => {
        this.layout = '';
      });
      this.scroller = picture.marks ? new Scroller(this.plot) : null;
      this.layout = layout;
    }
    const { plot } = this;
    for (const [index, line] of picture.lines.entries()) plot.series[index + 1].width = strokeWidthPx(line);
    this.scroller?.lift(picture);
    plot.batch(() => {
      plot.setData(data, false);
      plot.setScale('x', { min: picture.x.min, max: picture.x.max });
      plot.setScale('y', { min: picture.y.min, max: picture.y.max });
    });
  }

  /** The next picture is drawn whole. */
  forget(): void {
    this.scroller?.forget();
  }

  destroy(): void {
    this.plot?.destroy();
    this.plot = null;
  }

  private readonly colour = (ink: Ink): string => this.style.getPropertyValue(`--plot-${ink}`);

  private get fromPx(): number {
    return this.scroller?.fromPx ?? Number.NEGATIVE_INFINITY;
  }

  private options(area: Size): uPlot.Options {
    const { top, right, bottom, left } = this.insets;
    const facets = [{ scale: 'x' }, { scale: 'y' }];
    const series = this.picture.lines.map((line, index) => ({
      facets,
      stroke: this.colour(line.ink),
      paths: ({ bbox }: uPlot) => ({
        stroke: linePath(this.picture.lines[index], this.picture, bbox, this.fromPx),
      }),
      pxAlign: 0,
    }));
    const scale = (key: 'x' | 'y'): uPlot.Scale => ({
      time: false,
      range: () => [this.picture[key].min, this.picture[key].max],
    });
    return {
      // Mode 2 gives each line x values of its own.
      mode: 2,
      width: left + area.width + right,
      height: top + area.height + bottom,
      padding: [top, right, 0, 0],
      cursor: { show: false },
      legend: { show: false },
      scales: { x: scale('x'), y: scale('y') },
      axes: [this.axis('x', bottom), this.axis('y', left)],
      series: [{}, ...(series.length > 0 ? series : [{ facets, paths: () => null }])],
      hooks: {
        drawClear: [({ ctx }) => this.scroller && this.fillGround(ctx)],
        drawAxes: [(plot) => this.paint(plot, this.picture.backdrop)],
        draw: [(plot) => this.paint(plot, this.picture.decorate), () => this.scroller?.lay()],
      },
    };
  }

  private axis(key: 'x' | 'y', sizePx: number): uPlot.Axis {
    return {
      scale: key,
      size: sizePx,
      gap: 5,
      font: PLOT_FONT,
      stroke: this.colour('label'),
      ticks: { show: false },
      grid: { show: !this.picture.backdrop, stroke: this.colour('grid'), width: 1 },
      // uPlot only has to find some step: the ticks are chosen here.
      space: 1e-6,
      splits: () => this.ticks(key).values,
      values: () => this.ticks(key).labels,
    };
  }

  private ticks(key: 'x' | 'y'): Ticks {
    const { area, insets, picture } = this;
    return key === 'x'
      ? ticksOf(picture.x, area.width, 70, insets.right)
      : ticksOf(picture.y, area.height, 30);
  }

  /** An opaque canvas is black once it is cleared. */
  private fillGround(context: CanvasRenderingContext2D): void {
    context.save();
    context.fillStyle = this.colour('ground');
    context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    context.restore();
  }

  private paint(plot: uPlot, draw: ((canvas: Canvas) => void) | undefined): void {
    if (!draw) return;
    const { ctx: context, bbox } = plot;
    const { x, y } = this.picture;
    const [width, height] = [bbox.width / uPlot.pxRatio, bbox.height / uPlot.pxRatio];
    context.save();
    context.setTransform(uPlot.pxRatio, 0, 0, uPlot.pxRatio, bbox.left, bbox.top);
    context.beginPath();
    const left = Math.max(0, Math.floor(this.fromPx / uPlot.pxRatio));
    context.rect(left, 0, width - left, height);
    context.clip();
    context.font = PLOT_FONT;
    draw({
      context,
      width,
      height,
      colour: this.colour,
      xPx: (value) => (width * (value - x.min)) / (x.max - x.min),
      yPx: (value) => (height * (y.max - value)) / (y.max - y.min),
    });
    context.restore();
  }
}
