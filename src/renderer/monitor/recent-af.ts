import { type LiveState, useLive } from '../state/live-store.ts';

/** The figures look back minutes, and the vitals name an episode only while it lasts. */
let lastSeen: { runId: number; endS: number } | null = null;

useLive.subscribe(({ vitals }) => {
  const af = vitals?.activeEpisodes.find(({ kind }) => kind === 'af');
  if (vitals && af) lastSeen = { runId: vitals.runId, endS: af.endS };
});

/** Whether possible AF lies in the span of the HRV figures. The journal knows of that from before a reload. */
export function hrvIncludesAf({ vitals, variability, journal }: LiveState): boolean {
  if (!vitals || !variability) return false;
  const fromS = vitals.nowS - variability.hrv.spanS;
  return (
    (lastSeen?.runId === vitals.runId && lastSeen.endS > fromS) ||
    journal.some(({ kind, timeS }) => kind === 'af' && timeS > fromS)
  );
}
