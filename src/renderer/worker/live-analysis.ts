import { Engine } from '../../dsp/engine/engine.ts';
import type { Episode, EpisodeKind } from '../../dsp/findings.ts';
import type { StreamEvent } from '../../protocol/events.ts';
import type { Settings } from '../../protocol/settings.ts';
import type { TraceMessage, Variability, Vitals } from './messages.ts';
import { RecentBeats } from './recent-beats.ts';
import { TraceFilter } from './trace-filter.ts';

/** An episode that is over at once, as a pause is, still counts as active for this long. */
const HOLD_S = 5;

const NONE = new Float64Array(0);

/** One run's samples through the engine and the filter chain. */
export class LiveAnalysis {
  private readonly engine: Engine;
  private readonly beats = new RecentBeats();
  private readonly lastStarted = new Map<EpisodeKind, Episode>();
  private filter: TraceFilter | null = null;
  private segment: { startS: number; rateHz: number } | null = null;
  private segmentBpm: number | null = null;
  private afEndS = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly runId: number,
    private settings: Settings,
    private readonly post: (message: TraceMessage) => void,
  ) {
    this.engine = new Engine(settings.engine, {
      onBeat: (beat) => {
        this.beats.add(beat, this.segment?.rateHz ?? 0);
        post({ type: 'beat', beat });
      },
      onEpisodeStart: (episode) => this.lastStarted.set(episode.kind, episode),
      onEpisodeEnd: ({ kind, endS }) => {
        if (kind === 'af') this.afEndS = endS;
      },
    });
    post({ type: 'run' });
  }

  take(event: StreamEvent): void {
    if (event.type === 'samples' && this.filter) {
      this.post({ type: 'samples', raw: event.data, filtered: this.filter.process(event.data) });
      this.engine.push(event.data);
    } else if (event.type === 'segment') {
      this.endSegment();
      const { startS, rateHz, scale } = event;
      this.segment = { startS, rateHz };
      this.filter = new TraceFilter(rateHz, this.settings.chain);
      this.engine.startSegment(startS, rateHz, scale);
      this.post(event);
    } else if (event.type === 'segment-end') this.endSegment();
  }

  update(settings: Settings): void {
    const differs = (group: keyof Settings): boolean =>
      JSON.stringify(settings[group]) !== JSON.stringify(this.settings[group]);
    if (differs('engine')) this.engine.update(settings.engine);
    if (differs('chain') && this.filter) {
      this.post({ type: 'samples', raw: NONE, filtered: this.filter.end() });
      this.filter = new TraceFilter(this.filter.rateHz, settings.chain);
    }
    this.settings = settings;
  }

  vitals(fresh: boolean): Vitals {
    const state = this.engine.state();
    const held = [...this.lastStarted.values()].filter(
      ({ kind, detectedAtS }) =>
        state.nowS - detectedAtS < HOLD_S && !state.activeEpisodes.some((active) => active.kind === kind),
    );
    return {
      ...state,
      activeEpisodes: [...state.activeEpisodes, ...held],
      runId: this.runId,
      fresh: fresh && this.filter !== null,
      segmentBpm: this.segmentBpm,
      filterNotes: this.filter?.chain.notes ?? [],
      filterDelayS: this.filter ? this.filter.chain.delaySamples / this.filter.rateHz : 0,
    };
  }

  variability(): Variability | null {
    if (!this.segment) return null;
    const { nowS, activeEpisodes } = this.engine.state();
    const afEndS = activeEpisodes.some(({ kind }) => kind === 'af') ? nowS : this.afEndS;
    return this.beats.variability(nowS, this.segment.rateHz, this.settings.nnThresholdMs, afEndS);
  }

  private endSegment(): void {
    if (!this.filter || !this.segment) return;
    this.post({ type: 'samples', raw: NONE, filtered: this.filter.end() });
    this.filter = null;
    this.engine.endSegment();
    this.segmentBpm = this.beats.meanBpm(this.segment.startS, this.engine.state().nowS);
  }
}
