import type { Mark } from '../../formats/recording.ts';
import { IDLE_STATUS, type Run, type StreamEvent } from '../../protocol/events.ts';
import type { RecorderStatus } from '../../protocol/recordings.ts';
import { SOURCE_TITLES } from '../../protocol/sources.ts';
import { Recorder } from '../recording/recorder.ts';

/** Records a run's stream while recording is switched on. */
export class RunRecording {
  status: RecorderStatus = IDLE_STATUS.recorder;
  private current: Recorder | undefined;
  /** Closed ones stay, as they know where an earlier moment went. */
  private readonly recorders: Recorder[] = [];

  constructor(
    private readonly run: Run,
    private readonly recordingsDir: string,
  ) {}

  /** `resume` describes the segment under way, if there is one. */
  start(resume: StreamEvent[]): void {
    if (this.current) return;
    const recorder: Recorder = new Recorder(this.recordingsDir, SOURCE_TITLES[this.run.source], (status) => {
      if (recorder === this.recorders.at(-1)) this.status = status;
    });
    this.current = recorder;
    this.recorders.push(recorder);
    for (const event of resume) this.take(event);
  }

  /** Also waits for a recorder that was switched off earlier and is still writing. */
  async stop(): Promise<void> {
    this.current = undefined;
    await Promise.all(this.recorders.map((recorder) => recorder.close()));
  }

  take(event: StreamEvent): void {
    if (event.type === 'segment') this.current?.segment(this.atMs(event.startS), event.rateHz, event.scale);
    if (event.type === 'samples') this.current?.samples(event.data);
  }

  mark({ timeS, kind, text }: Mark): void {
    this.current?.mark(this.atMs(timeS), kind, text);
  }

  locate(timeS: number): { id: string; timeS: number } | undefined {
    return this.recorders.flatMap((recorder) => recorder.locate(this.atMs(timeS)) ?? []).at(-1);
  }

  private atMs(timeS: number): number {
    return this.run.originMs + timeS * 1000;
  }
}
