import type { Biquad } from 'fili';
import { bandStop, butterworth, firstOrderHighPass, notch } from './biquads.ts';
import type { ChainSettings, StopBand } from './settings.ts';

/** What one setting comes to at one sample rate. A stage that is left out has no sections and no title. */
interface Stage {
  sections: Biquad[];
  title?: string;
  /** Why it is left out or moved. */
  note?: string;
}

/** The linear part of the chain at one sample rate. */
export interface ChainDesign {
  /** A first-order high-pass, apart from the rest because it starts differently; null when off. */
  dcRemoval: Biquad | null;
  sections: Biquad[];
  titles: string[];
  notes: string[];
}

const OFF: Stage = { sections: [] };
const LOW_PASS_ORDER = 4;
const STOP_BAND_ORDER = 4;
/** Closer to half the rate than this share of the rate, a filter's poles all but touch the unit circle. */
const NYQUIST_MARGIN = 0.001;
/** Below this share of the rate, doubles no longer tell a stop band's poles from 0 Hz. */
const DC_MARGIN = 1e-7;
/** A notch below this would take out the heartbeat's fundamental, which reaches 4.2 Hz at 250 bpm. */
const LOWEST_NOTCH_HZ = 5;

function hz(frequencyHz: number): string {
  return `${Number(frequencyHz.toPrecision(4))} Hz`;
}

function fits(rateHz: number, frequencyHz: number): boolean {
  return frequencyHz < rateHz * (0.5 - NYQUIST_MARGIN);
}

function tooHigh(rateHz: number, title: string): Stage {
  return {
    sections: [],
    note: `The ${title} is off: at ${hz(rateHz)} the signal ends at ${hz(rateHz / 2)}.`,
  };
}

function cutoffStage(rateHz: number, cutoffHz: number, name: string, build: () => Biquad[]): Stage {
  if (cutoffHz <= 0) return OFF;
  const title = `${hz(cutoffHz)} ${name}`;
  return fits(rateHz, cutoffHz) ? { sections: build(), title } : tooHigh(rateHz, title);
}

/** First order, because a steeper one bends the ST segment and flattens the T wave (docs/signal.md). */
function highPassStage(rateHz: number, cutoffHz: number, name: string): Stage {
  return cutoffStage(rateHz, cutoffHz, name, () => [firstOrderHighPass(rateHz, cutoffHz)]);
}

function lowPassStage(rateHz: number, cutoffHz: number): Stage {
  return cutoffStage(rateHz, cutoffHz, 'low-pass', () =>
    butterworth('lowpass', LOW_PASS_ORDER, rateHz, cutoffHz),
  );
}

/** Where a tone appears once it is sampled with no anti-alias filter. */
export function foldedHz(rateHz: number, frequencyHz: number): number {
  return Math.abs(frequencyHz - rateHz * Math.round(frequencyHz / rateHz));
}

function notchStage(rateHz: number, { mainsHz, q }: ChainSettings['notch']): Stage {
  if (mainsHz === 0) return OFF;
  const centreHz = foldedHz(rateHz, mainsHz);
  const folds = `at ${hz(rateHz)}, ${hz(mainsHz)} hum folds down to ${hz(centreHz)}`;
  if (centreHz < LOWEST_NOTCH_HZ) return { sections: [], note: `The notch is off: ${folds}.` };
  // Folding moves the hum and leaves its width, so Q refers to the mains frequency.
  const widthHz = Math.min(mainsHz / q, rateHz / 4);
  // At half the rate the notch's upper half is gone, and what remains is a low-pass.
  const sections = fits(rateHz, centreHz)
    ? [notch(rateHz, centreHz, widthHz)]
    : butterworth('lowpass', 2, rateHz, centreHz - widthHz / 2);
  const title = `${hz(mainsHz)} notch`;
  if (centreHz === mainsHz) return { sections, title };
  return { sections, title: `${title} at ${hz(centreHz)}`, note: `The notch has moved: ${folds}.` };
}

function stopBandStage(rateHz: number, band: StopBand): Stage {
  const [lowHz, highHz] = [band.lowHz, band.highHz].map((edgeHz) =>
    edgeHz < DC_MARGIN * rateHz ? 0 : edgeHz,
  );
  if (highHz <= lowHz) return OFF;
  const title = `${hz(lowHz)} to ${hz(highHz)} stop band`;
  if (!fits(rateHz, lowHz)) return tooHigh(rateHz, title);
  if (fits(rateHz, highHz)) {
    const sections =
      lowHz > 0
        ? bandStop(STOP_BAND_ORDER, rateHz, lowHz, highHz)
        : butterworth('highpass', STOP_BAND_ORDER, rateHz, highHz);
    return { sections, title };
  }
  if (lowHz > 0) return { sections: butterworth('lowpass', STOP_BAND_ORDER, rateHz, lowHz), title };
  return { sections: [], note: `The ${title} is off: it would leave nothing of the signal.` };
}

export function designChain(rateHz: number, settings: ChainSettings): ChainDesign {
  const { dcRemoval, bandPass } = settings;
  const dc = dcRemoval.enabled ? highPassStage(rateHz, dcRemoval.cutoffHz, 'DC removal') : OFF;
  const rest = [
    notchStage(rateHz, settings.notch),
    ...settings.stopBands.map((band) => stopBandStage(rateHz, band)),
    bandPass.enabled ? highPassStage(rateHz, bandPass.lowHz, 'high-pass') : OFF,
    bandPass.enabled ? lowPassStage(rateHz, bandPass.highHz) : OFF,
  ];
  return {
    dcRemoval: dc.sections[0] ?? null,
    sections: rest.flatMap((stage) => stage.sections),
    titles: [dc, ...rest].flatMap((stage) => stage.title ?? []),
    notes: [dc, ...rest].flatMap((stage) => stage.note ?? []),
  };
}
