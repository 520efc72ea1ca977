import { durationS, UNCALIBRATED } from '../dsp/signal.ts';
import { InputError, RateNeededError } from './input-error.ts';
import { isUsableRate, MAX_DURATION_S, MAX_RATE_HZ, MIN_RATE_HZ } from './limits.ts';
import { fromFirstSample } from './origin.ts';
import type { ReadOptions, Recording } from './recording.ts';
import { MAX_UNIT_LENGTH, scaleOf } from './units.ts';
import { hertz, printable } from './wording.ts';

/** Rates this close are the same rate, told with different care. */
const SAME_RATE_TOLERANCE = 0.01;

/** The year 10 000, which no format can state. */
const MAX_DATE_MS = 2.534e14;

export function ratesDiffer(aHz: number, bHz: number): boolean {
  return Math.abs(aHz / bHz - 1) > SAME_RATE_TOLERANCE;
}

/** What follows every reader: applies the user's word on rate and unit, and holds the result to the limits. */
export function settle(read: Recording, options: ReadOptions): Recording {
  const segments = read.segments.filter(({ samples }) => samples.length > 0);
  if (!segments.some(({ samples }) => samples.some(Number.isFinite))) {
    throw new InputError(
      'The file holds no signal: not one sample has a value. Choose another file or channel.',
    );
  }
  const recording = withUnit(withRate(fromFirstSample({ ...read, segments }), options.rateHz), options.unit);
  checkLimits(recording);
  const endS = durationS(recording);
  const within = ({ timeS }: { timeS: number }): boolean => timeS >= 0 && timeS <= endS;
  const isDate = Math.abs(recording.startedAtMs ?? 0) < MAX_DATE_MS;
  return {
    ...recording,
    scale: {
      ...recording.scale,
      unit: printable(recording.scale.unit, MAX_UNIT_LENGTH) || UNCALIBRATED.unit,
    },
    startedAtMs: isDate ? recording.startedAtMs : null,
    marks: recording.marks.filter(({ timeS }) => Number.isFinite(timeS)),
    beats: recording.beats.filter(within).sort((a, b) => a.timeS - b.timeS),
  };
}

function withRate(recording: Recording, userHz: number | undefined): Recording {
  const { reading, segments, warnings } = recording;
  const fileHz = segments[0].rateHz;
  if (userHz === undefined && reading.rateFrom === 'default') {
    const assumed = `The file does not say its sample rate, so ${hertz(fileHz)} was assumed. Give the rate if it is another.`;
    return { ...recording, warnings: [...warnings, assumed] };
  }
  // A reader that has timestamps has already weighed them against the user's rate.
  if (userHz === undefined || reading.rateFrom === 'user' || reading.rateFrom === 'timestamps')
    return recording;
  if (userHz === fileHz && reading.rateFrom === 'file') return recording;
  const stretch = fileHz / userHz;
  const retime = <T extends { timeS: number }>(item: T): T => ({ ...item, timeS: item.timeS * stretch });
  const overruled = `The file says ${hertz(fileHz)}, but ${hertz(userHz)} was used, as asked.`;
  return {
    ...recording,
    segments: segments.map(({ startS, rateHz, samples }) => ({
      startS: startS * stretch,
      rateHz: userHz * (rateHz / fileHz),
      samples,
    })),
    beats: recording.beats.map(retime),
    marks: recording.marks.map(retime),
    reading: { ...reading, rateFrom: 'user' },
    warnings: reading.rateFrom === 'file' ? [...warnings, overruled] : warnings,
  };
}

function withUnit(recording: Recording, unit: string | undefined): Recording {
  if (unit === undefined) return recording;
  const scale = scaleOf(unit, recording.segments);
  return {
    ...recording,
    scale: scale.unit === recording.scale.unit ? recording.scale : { ...scale, rails: recording.scale.rails },
    reading: { ...recording.reading, unitFrom: 'user' },
  };
}

function checkLimits(recording: Recording): void {
  const unusable = recording.segments.find(({ rateHz }) => !isUsableRate(rateHz));
  if (unusable) {
    const cause = `A sample rate of ${hertz(unusable.rateHz)} is outside the range for an ECG, ${MIN_RATE_HZ} to ${MAX_RATE_HZ} Hz.`;
    if (recording.reading.rateFrom === 'timestamps') throw new InputError(`${cause} Check the time column.`);
    throw new RateNeededError(`${cause} Give the true rate, or choose another channel.`);
  }
  if (!(durationS(recording) <= MAX_DURATION_S)) {
    throw new InputError('The recording spans more than the limit of a year. Check its times, or split it.');
  }
}
