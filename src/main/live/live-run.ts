import { isDeepStrictEqual } from 'node:util';
import type { HostEvent, LiveStatus, Run, StreamEvent } from '../../protocol/events.ts';
import type { RecorderStatus } from '../../protocol/recordings.ts';
import type { Settings } from '../../protocol/settings.ts';
import type { DemoFault, SourceKind, SourceSettings, SourceStatus } from '../../protocol/sources.ts';
import type { Listener } from '../listeners.ts';
import { createSource } from '../sources/create-source.ts';
import { RateMeter, suggestRateHz } from '../sources/rate-meter.ts';
import type { Source } from '../sources/source.ts';
import { Journal } from './journal.ts';
import { RunRecording } from './run-recording.ts';
import { Timeline } from './timeline.ts';

export interface RunOutputs {
  page: Listener<HostEvent>;
  stream: Listener<StreamEvent>;
}

/** The demo writes no file, so it plays these two faults here. */
const DEMO_RECORDER_FAULTS: Partial<Record<DemoFault, Partial<RecorderStatus>>> = {
  'recording-failed': { state: 'failed', message: 'Played by the demo. Set its fault to None.' },
  'disk-low': { diskLow: true },
};

/** One connection to a source: its samples go to the time line, the recording and the worker. */
export class LiveRun {
  readonly run: Run;
  readonly timeline: Timeline;
  readonly journal: Journal;
  readonly recording: RunRecording;
  readonly source: Source<SourceSettings[SourceKind]>;
  private readonly meter = new RateMeter();
  private sourceStatus: SourceStatus = { state: 'waiting', message: 'Connecting', notices: [], rejected: 0 };
  private connected = false;

  constructor(
    id: number,
    private settings: Settings,
    recordingsDir: string,
    outputs: RunOutputs,
  ) {
    this.run = { id, source: settings.source, originMs: Date.now() };
    this.recording = new RunRecording(this.run, recordingsDir);
    this.journal = new Journal(outputs.page, (mark) => this.recording.mark(mark));
    this.timeline = new Timeline(this.run.originMs, (event) => {
      this.recording.take(event);
      outputs.stream(event);
    });
    this.source = createSource(settings.source, settings.sources[settings.source], {
      segment: (rateHz, scale) => {
        this.meter.reset();
        this.timeline.segment(rateHz, scale);
      },
      samples: (values) => {
        this.meter.add(values.length, performance.now());
        this.timeline.samples(values, Date.now());
      },
      status: (status) => {
        if (status.state !== 'streaming') this.timeline.endSegment();
        this.sourceStatus = status;
      },
    });
  }

  start(): void {
    this.connected = true;
    this.followRecordSetting();
    this.source.start();
  }

  /** False means that these settings need a new run. */
  update(settings: Settings): boolean {
    const kind = this.run.source;
    const changed = !isDeepStrictEqual(settings.sources[kind], this.settings.sources[kind]);
    this.settings = settings;
    if (!this.connected) return true;
    if (settings.source !== kind || (changed && !this.source.update(settings.sources[kind]))) return false;
    this.followRecordSetting();
    return true;
  }

  /** What was received stays at hand for the trace and the export. */
  async stop(): Promise<void> {
    if (!this.connected) return;
    this.connected = false;
    await this.source.stop();
    this.timeline.endSegment();
    this.sourceStatus = { state: 'resting', message: 'Not connected', notices: [], rejected: 0 };
    await this.recording.stop();
  }

  status(): LiveStatus {
    const { rateHz, receivedSamples, lastArrivalMs } = this.timeline;
    const { offeredRatesHz } = this.source;
    const measuredHz = this.sourceStatus.state === 'streaming' ? this.meter.measuredHz() : null;
    const playedFault = this.run.source === 'demo' && DEMO_RECORDER_FAULTS[this.settings.sources.demo.fault];
    return {
      run: this.run,
      connected: this.connected,
      source: this.sourceStatus,
      offeredRatesHz,
      rateHz,
      measuredHz,
      suggestedHz: measuredHz && rateHz ? suggestRateHz(measuredHz, rateHz, offeredRatesHz) : null,
      silentS: (Date.now() - lastArrivalMs) / 1000,
      receivedSamples,
      recorder: { ...this.recording.status, ...playedFault },
    };
  }

  private followRecordSetting(): void {
    if (this.settings.record && this.run.source !== 'demo')
      this.recording.start(this.timeline.resumeEvents());
    else void this.recording.stop();
  }
}
