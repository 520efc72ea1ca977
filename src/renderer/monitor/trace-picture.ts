import { displayUnit } from '../../dsp/signal.ts';
import { mean } from '../../dsp/statistics.ts';
import { roundStep } from '../../formats/round-steps.ts';
import { localTime } from '../../formats/time-wording.ts';
import type { DisplaySettings } from '../../protocol/settings.ts';
import { trace } from '../live/trace-data.ts';
import {
  deviceWidthPx,
  formatTick,
  type Line,
  type Mark,
  type Picture,
  type Size,
} from '../plots/picture.ts';
import type { LiveState } from '../state/live-store.ts';
import type { AutoGain, Bounds } from './auto-gain.ts';
import { type Envelope, envelope } from './envelope.ts';
import { drawGrid, drawMarks, SQUARE_MV } from './trace-decor.ts';

/** Automatic gain never spreads less than this over the height. */
const MIN_SPAN_MV = 1;
/** At a fixed gain the baseline lies this far below the middle, as R waves point up. */
const BASELINE_OFFSET = 0.12;
/** The line is built a little past both edges, so that it leaves them cleanly. */
const MARGIN_S = 0.1;
const CLOCK_STEPS_S = [1, 2, 5, 10, 15, 30];

export interface TraceFrame {
  endS: number;
  clockS: number;
  area: Size;
  display: DisplaySettings;
  live: LiveState;
  gain: AutoGain;
}

/** The raw signal's offset means nothing, so it is laid over the filtered one. */
function laidOver(raw: Envelope, filtered: Envelope): Envelope {
  const meanOf = ({ y }: Envelope): number => mean(y.filter((value) => value !== null)) || 0;
  const shift = meanOf(filtered) - meanOf(raw);
  const y = raw.y.map((value) => (value === null ? null : value + shift));
  return { x: raw.x, y, low: raw.low + shift, high: raw.high + shift };
}

function verticalRange({ live, display, gain, clockS }: TraceFrame, lines: Envelope[]): Bounds {
  const { unit } = displayUnit(live.scale);
  const level = live.vitals?.quality.level;
  // An unknown unit gives no least height, so the gain is held while there are no beats.
  const heldSpan = level === 'quiet' || level === 'lead-off' ? gain.span : 0;
  const signal = {
    low: Math.min(...lines.map(({ low }) => low)),
    high: Math.max(...lines.map(({ high }) => high)),
  };
  const auto = gain.follow(signal, unit === 'mV' ? MIN_SPAN_MV : heldSpan, clockS);
  if (display.fixedSpan?.unit !== unit) return auto;
  const span = display.fixedSpan.value;
  // With the filters off, the signal may lie far from zero.
  const middle = auto.low < 0 && auto.high > 0 ? BASELINE_OFFSET * span : (auto.low + auto.high) / 2;
  return { low: middle - span / 2, high: middle + span / 2 };
}

function gridStep({ low, high }: Bounds, unit: string): number {
  const least = (high - low) / 8;
  return unit === 'mV' && least < SQUARE_MV && least > SQUARE_MV / 5 ? SQUARE_MV : roundStep(least);
}

/** A beat has its letter once the label is final. */
function beatMarks({ vitals }: LiveState, fromS: number, toS: number): Mark[] {
  const beats = trace.beats.filter(({ timeS }) => timeS >= fromS && timeS <= toS);
  const lastFinalS = beats.at(-1)?.timeS ?? Number.NEGATIVE_INFINITY;
  const provisionalS = vitals?.provisionalS.filter((timeS) => timeS > lastFinalS) ?? [];
  return [
    ...beats.map(({ timeS, label }) => ({ x: timeS, label })),
    ...provisionalS.map((timeS) => ({ x: timeS, label: '' })),
  ];
}

export function tracePicture(frame: TraceFrame): Picture {
  const { area, display, live } = frame;
  const { unit, factor } = displayUnit(live.scale);
  const columnS = display.windowS / deviceWidthPx(area);
  // Whole pixels at a time, or the line would shimmer as it scrolls.
  const endS = Math.round(frame.endS / columnS) * columnS;
  const x = { low: endS - display.windowS, high: endS };
  const [fromS, toS] = [x.low - MARGIN_S, x.high + MARGIN_S];
  const signedFactor = display.invert ? -factor : factor;

  const filtered = envelope(trace.filtered, fromS, toS, columnS, signedFactor);
  const lines: (Line & Envelope)[] = [
    { ...filtered, ink: 'trace', widthPx: area.height > 600 ? 2.25 : 1.75 },
  ];
  if (display.rawOverlay) {
    const raw = laidOver(envelope(trace.raw, fromS, toS, columnS, signedFactor), filtered);
    lines.unshift({ ...raw, ink: 'faint', widthPx: 1 });
  }

  const y = verticalRange(frame, lines);
  const stepY = gridStep(y, unit);
  const marks = display.beatMarkers ? beatMarks(live, fromS, toS) : [];
  const { originMs } = live.status.run;
  return {
    x: {
      min: x.low,
      max: x.high,
      steps: CLOCK_STEPS_S,
      spacePx: 90,
      format: (timeS) => localTime(originMs + 1000 * timeS),
    },
    y: { min: y.low, max: y.high, steps: [stepY], spacePx: 1, format: formatTick },
    lines,
    backdrop: (canvas) => drawGrid(canvas, x, y, stepY),
    decorate: (canvas) => drawMarks(canvas, marks),
    marks,
  };
}
