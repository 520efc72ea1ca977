import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { memorySource } from '../../src/formats/byte-source.ts';
import { readRecording } from '../../src/formats/read.ts';
import { Host } from '../../src/main/host.ts';
import { ALARM_KINDS } from '../../src/protocol/alarms.ts';
import { REQUESTS } from '../../src/protocol/requests.ts';
import { MAX_CHUNK_BYTES } from '../../src/protocol/wire.ts';
import { assertProperty } from '../support/fuzz.ts';
import { scratchDir } from '../support/scratch.ts';
import { udpPeer } from '../support/udp-peer.ts';

function openHost(overrides = {}) {
  const host = new Host({ dataDir: scratchDir(), overrides });
  onTestFinished(() => host.close());
  return host;
}

function presentOf(subscribe) {
  const events = [];
  subscribe((event) => events.push(event))();
  return events;
}

const journalOf = (host) =>
  presentOf((listener) => host.subscribePage(listener)).find(({ type }) => type === 'journal').events;

describe('the host', () => {
  it('answers any request with a reply, and goes on streaming', async () => {
    const host = openHost();
    const names = Object.keys(REQUESTS).filter((name) => !['disconnect', 'listSerialPorts'].includes(name));
    const keys = ['patch', 'id', 'runId', 'timeS', 'text', 'active', 'bpm', 'offset', 'length', 'data'];
    const args = fc.dictionary(
      fc.constantFrom(...keys),
      fc.oneof(fc.nat(3), fc.anything({ withTypedArray: true })),
    );
    const check = async (name, given) => {
      const reply = await host.request(name, given);
      expect(reply.ok || reply.message.length > 0).toBe(true);
    };
    const anyName = fc.constantFrom(...names, '__proto__', 'constructor', 7, null);
    await assertProperty(fc.asyncProperty(anyName, fc.oneof(args, fc.anything()), check), 500);
    const before = host.status().receivedSamples;
    await expect.poll(() => host.status().receivedSamples).toBeGreaterThan(before);
  });

  it('keeps a recording that opens whole, whatever times and texts well-formed requests carry', async () => {
    const board = await udpPeer();
    const host = openHost({ source: 'udp', sources: { udp: { port: 0, bindAddress: '127.0.0.1' } } });
    const portOf = () => /port ([1-9]\d*)/.exec(JSON.stringify(host.status()))?.[1];
    await expect.poll(portOf).toBeDefined();
    await board.send('7\n'.repeat(2000), Number(portOf()));
    await expect.poll(() => host.status().receivedSamples).toBe(2000);
    const timeS = fc.oneof(fc.double({ min: 0, max: 1, noNaN: true }), fc.double({ min: 0, noNaN: true }));
    const args = fc.record({
      runId: fc.constant(1),
      timeS,
      text: fc.string({ unit: 'binary', maxLength: 250, size: 'max' }),
      active: fc.array(fc.record({ kind: fc.constantFrom(...ALARM_KINDS), timeS }), { maxLength: 3 }),
      bpm: fc.option(fc.double({ min: 0, noNaN: true })),
      id: fc.nat(20),
      offset: fc.oneof(fc.nat(100), fc.maxSafeNat()),
      length: fc.nat(MAX_CHUNK_BYTES),
    });
    const names = ['addNote', 'reportAlarms', 'reportRate', 'acknowledge', 'offerMoment', 'readOffered'];
    const check = async (name, given) => {
      const { ok, value, message } = await host.request(name, given);
      // Our own refusals are sentences. A crash that was turned into a reply is not.
      if (!ok) expect(message).toMatch(/^Bad \w+ request|^[A-Z].*\.$/);
      else if (name === 'readOffered') expect(value.length).toBeLessThanOrEqual(given.length);
    };
    await assertProperty(fc.asyncProperty(fc.constantFrom(...names), args, check), 200);
    await host.close();
    const [name] = readdirSync(host.recordingsDir);
    const { segments, warnings } = readRecording(
      memorySource(name, readFileSync(join(host.recordingsDir, name))),
    );
    expect(warnings).toEqual([]);
    expect(segments.map(({ samples }) => samples.length)).toEqual([2000]);
  });

  it('gives a worker that joins late every sample so far', async () => {
    const host = openHost();
    await expect.poll(() => host.status().receivedSamples).toBeGreaterThan(100);
    const events = presentOf((listener) => host.subscribeWorker(listener));
    expect(events.map(({ type }) => type)).toEqual(['run', 'segment', 'samples']);
    expect(events[2].data).toHaveLength(host.status().receivedSamples);
  });

  it('logs an alarm once however many pages report it, and latches a high one', async () => {
    const host = openHost();
    const active = [
      { kind: 'asystole', timeS: 1 },
      { kind: 'noise', timeS: 2 },
    ];
    for (const each of [active, active, []]) await host.request('reportAlarms', { runId: 1, active: each });
    expect(journalOf(host).map(({ latched }) => latched)).toEqual([true, false]);
    await host.request('acknowledge', {});
    expect(journalOf(host).map(({ latched }) => latched)).toEqual([false, false]);
  });

  it('keeps an unacknowledged alarm through a change of source', async () => {
    const host = openHost();
    const active = ['vt', 'noise'].map((kind) => ({ kind, timeS: 0 }));
    await host.request('reportAlarms', { runId: 1, active });
    await host.request('connect', { patch: {} });
    expect(journalOf(host)).toMatchObject([{ kind: 'vt', latched: true }]);
  });

  it('ignores the alarms of a run that is over', async () => {
    const host = openHost();
    await host.request('connect', { patch: {} });
    await host.request('reportAlarms', { runId: 1, active: [{ kind: 'vf', timeS: 0 }] });
    expect(journalOf(host)).toEqual([]);
  });
});
