import { isDeepStrictEqual } from 'node:util';
import type { SourceStatus } from '../../../protocol/sources.ts';
import type { SourceSink } from '../source.ts';

export type Condition = Pick<SourceStatus, 'state' | 'message' | 'measuring'>;

export const waiting = (message: string): Condition => ({ state: 'waiting', message });

/** Passes a status on to the sink only when it differs from the one before. */
export function statusReporter(sink: SourceSink): (status: SourceStatus) => void {
  let reported: SourceStatus | undefined;
  return (status) => {
    if (!isDeepStrictEqual(status, reported)) sink.status(status);
    reported = status;
  };
}
