import type { EngineSettings, HeartRateSummary } from '../../dsp/engine/types.ts';
import type { Beat, BeatLabel, Episode } from '../../dsp/findings.ts';
import type { RrInterval } from '../../dsp/hrv/intervals.ts';
import type { RrSpectrum } from '../../dsp/hrv/spectrum.ts';
import type { Hrv } from '../../dsp/hrv/types.ts';
import type { BeatEdit } from '../../dsp/offline/beat-edits.ts';
import type { Filter } from '../../dsp/offline/filter.ts';
import type { Scale } from '../../dsp/signal.ts';
import type { Mark, Reading, ReadOptions } from '../../formats/recording.ts';
import type { Paper } from '../../formats/report/paper.ts';
import type { Line } from '../plots/picture.ts';
import type { PoincarePoint } from '../plots/poincare-picture.ts';

/** Seconds from the recording's first sample. */
export interface Span {
  fromS: number;
  toS: number;
}

export interface Extent {
  low: number;
  high: number;
}

/** Times the largest round scale at which the trace fits, or the scale of ECG paper for a signal in mV. */
export type Gain = number | 'paper';

export type Curve = Pick<Line, 'x' | 'y'>;

/** The user's word on how to read a file. */
export type ReadChoices = Pick<ReadOptions, 'rateHz' | 'channel' | 'unit'>;

/** All that the page knows of a recording. Its samples stay in the worker. */
export interface RecordingInfo {
  durationS: number;
  /** The rate that lasts longest. */
  rateHz: number;
  /** The rate at the start, which is the one that `ReadChoices` sets. */
  firstRateHz: number;
  scale: Scale;
  reading: Reading;
  /** One line on how the file was read. */
  description: string;
  warnings: string[];
  marks: Mark[];
  startedAtMs: number | null;
  hasBeats: boolean;
}

export interface ViewRequest {
  view: Span;
  widthPx: number;
}

export interface Curves {
  view: Span;
  curves: Curve[];
  /** False when time ran out before all was filtered. Asking again gives more. */
  complete: boolean;
}

export interface TraceRequest extends ViewRequest {
  /** A curve for each. The last is the main one, and its inverting and normalising hold for all. */
  filters: Filter[];
  /** Times at which to read the main curve. */
  probesS: number[];
}

export interface Trace extends Curves {
  unit: string;
  probes: number[];
  beats: Beat[];
  /** Too many beats to mark, so `beats` has only some of those that are not normal. */
  crowded: boolean;
}

export interface AnalysisRequest {
  span: Span;
  /** The filter before the detector. */
  filter: Filter;
  /** The fixed detector's level is in the unit shown here. */
  engine: EngineSettings;
  /** Takes the beats that came with the file in place of the detector's. */
  fileBeats: boolean;
  edits: BeatEdit[];
  nnThresholdMs: number;
}

/** What the fixed detector's threshold is set against, in the unit shown. */
export interface DetectorInput extends Extent {
  unit: string;
  /** The threshold that was used, or would be. */
  level: number;
}

/** The analysis of a span. Long lists are thinned to what a plot can show. */
export interface Findings {
  /** Counts a recording's analyses, from 1. */
  revision: number;
  span: Span;
  counts: Record<BeatLabel, number>;
  /** The sample rate is too low to tell S and V beats. */
  labelsOff: boolean;
  beatCount: number;
  heartRate: HeartRateSummary;
  episodes: Episode[];
  trend: Curve;
  hrv: Hrv;
  tachogram: Curve;
  /** The intervals that HRV leaves out. */
  excluded: RrInterval[];
  pairs: PoincarePoint[];
  /** Of all the normal pairs, before they were thinned. */
  cloudCentreMs: number;
  rrSpectrum: RrSpectrum | null;
  input: DetectorInput;
}

export interface ExportRequest {
  /** The recording's name. */
  title: string;
  fileName: string;
  /** A writer's id, or the PDF report. */
  format: { writerId: string } | { paper: Paper };
  filter: Filter;
  /** Its span is the one exported. */
  analysis: AnalysisRequest;
}
