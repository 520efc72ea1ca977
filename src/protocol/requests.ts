import { z } from 'zod';
import { ALARM_KINDS } from './alarms.ts';
import type { FileOffer } from './events.ts';
import { MAX_NOTE_LENGTH } from './ranges.ts';
import type { RecordingList } from './recordings.ts';
import type { SerialPortEntry } from './sources.ts';
import { MAX_CHUNK_BYTES } from './wire.ts';

const nothing = z.object({});
const count = z.number().int().min(0);
/** Thirty years: longer than any run, and well within what a recording can store. */
const timeS = z.number().min(0).max(1e9);
const recording = z.object({ id: z.string().max(255) });
/** Checked in full once it has been laid over the settings. */
const patch = z.record(z.string(), z.unknown());

/** Everything that the page may ask of main, with the check that its arguments must pass. */
export const REQUESTS = {
  changeSettings: z.object({ patch }),
  connect: z.object({ patch }),
  disconnect: nothing,
  capture: nothing,
  listSerialPorts: nothing,
  audioSamples: z.object({ data: z.instanceof(Float64Array), restarted: z.boolean() }),
  audioFailed: z.object({ message: z.string().max(1000) }),
  reportAlarms: z.object({
    runId: count,
    active: z.array(z.object({ kind: z.enum(ALARM_KINDS), timeS })).max(ALARM_KINDS.length),
  }),
  reportRate: z.object({ runId: count, timeS, bpm: z.number().positive().nullable() }),
  acknowledge: nothing,
  addNote: z.object({ timeS, text: z.string().max(MAX_NOTE_LENGTH) }),
  offerMoment: z.object({ timeS }),
  listRecordings: nothing,
  offerRecording: recording,
  deleteRecording: recording,
  readOffered: z.object({ id: count, offset: count, length: count.max(MAX_CHUNK_BYTES) }),
};

interface Results {
  listSerialPorts: SerialPortEntry[];
  offerMoment: { offer: FileOffer; focusS: number };
  listRecordings: RecordingList;
  offerRecording: FileOffer;
  readOffered: Uint8Array<ArrayBuffer>;
}

export type RequestName = keyof typeof REQUESTS;
export type RequestArgs<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name]>;
export type RequestResult<Name extends RequestName> = Name extends keyof Results ? Results[Name] : unknown;

/** Errors travel as values, so that their words reach the user unchanged through either shell. */
export type Reply<Value = unknown> = { ok: true; value: Value } | { ok: false; message: string };
