import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDatagram } from '../../../../src/main/sources/udp/datagram.ts';
import { Receiver } from '../../../../src/main/sources/udp/receiver.ts';
import { DEFAULT_SETTINGS } from '../../../../src/protocol/settings.ts';
import { assertProperty } from '../../../support/fuzz.ts';

const SETTINGS = { ...DEFAULT_SETTINGS.sources.udp, rateHz: 100 };

/** A receiver at 100 Hz with a clock of its own. The samples sent are 0, 1, 2 and so on. */
function simulate() {
  const segments = [];
  const receiver = new Receiver(SETTINGS, {
    segment: (rateHz, scale) => segments.push({ rateHz, scale, values: [] }),
    samples: (values) => segments.at(-1).values.push(...values),
  });
  let nowMs = 0;
  let next = 0;
  const link = {
    receiver,
    segments,
    lengths: () => segments.map(({ values }) => values.length),
    raw: (text, sender = 'board') => receiver.receive(Buffer.from(text), sender, nowMs),
    send: (count, sender) => link.raw(Array.from({ length: count }, () => next++).join('\n'), sender),
    /** The clock goes on while the process gets no turn. */
    block(ms) {
      nowMs += ms;
    },
    wait(ms) {
      for (const endMs = nowMs + ms; nowMs < endMs; nowMs += 10) receiver.tick(10);
    },
    stream(ms, batch = 1, sender = 'board') {
      for (let i = 0; i < ms / (10 * batch); i++) {
        link.wait(10 * batch);
        link.send(batch, sender);
      }
    },
  };
  return link;
}

describe('a stream stays one segment', () => {
  it.each([1, 20, 50, 100, 150])('when it comes in batches of %d', (batch) => {
    const link = simulate();
    link.stream(9000, batch);
    expect(link.segments.map(({ values }) => values)).toEqual([[...Array(900).keys()]]);
  });

  it.each([
    ['the network holds samples back', 'wait', 1500],
    ['this process is blocked', 'block', 5000],
  ])('when %s and they all come late', (_, how, ms) => {
    const link = simulate();
    link.stream(1000);
    link[how](ms);
    for (let i = 0; i < ms / 10; i++) link.send(1);
    link.stream(1000);
    expect(link.segments.map(({ values }) => values)).toEqual([[...Array(200 + ms / 10).keys()]]);
  });
});

describe('a new segment starts', () => {
  it.each([400, 1500, 60_000])('just where the sender stalled for %d ms', (ms) => {
    const link = simulate();
    link.stream(1000);
    link.wait(ms);
    link.stream(2000);
    expect(link.lengths()).toEqual([100, 200]);
  });

  it('where a whole batch was lost', () => {
    const link = simulate();
    link.stream(2000, 50);
    link.wait(500);
    link.stream(3000, 50);
    expect(link.lengths()).toEqual([200, 300]);
  });

  it('when the rate or the unit is changed, and not for another setting', () => {
    const link = simulate();
    for (const change of [{ board: 'beagle' }, { rateHz: 200 }, { rateHz: 200, unit: 'V', gain: 500 }]) {
      link.stream(100);
      link.receiver.update({ ...SETTINGS, ...change });
    }
    expect(link.segments.map(({ rateHz, scale }) => [rateHz, scale.mvPerUnit])).toEqual([
      [100, null],
      [200, null],
      [200, 2],
    ]);
  });
});

describe('a second sender', () => {
  it('is ignored and named, until it has been gone a while', () => {
    const link = simulate();
    link.stream(100);
    link.raw('999\n', 'other');
    link.stream(100);
    expect(link.segments[0].values).toEqual([...Array(20).keys()]);
    expect(link.receiver.notices).toEqual(['Ignoring a second sender, other.']);
    link.stream(6000);
    expect(link.receiver.notices).toEqual([]);
  });

  it('takes over once the first is silent, as after a restart', () => {
    const link = simulate();
    link.stream(100);
    link.stream(3000, 1, 'restarted');
    expect([link.receiver.sender, link.receiver.notices, link.lengths()]).toEqual([
      'restarted',
      [],
      [10, 100],
    ]);
  });

  it('is not shut out by one that sends no numbers', () => {
    const link = simulate();
    link.raw('hello\n', 'chatter');
    link.stream(100);
    expect(link.lengths()).toEqual([10]);
  });
});

it('counts bad lines, and quotes a short, printable example', () => {
  const link = simulate();
  link.raw(`1\n\x1b[2J${'x'.repeat(500)}\nNaN\n`);
  expect(link.receiver.rejected).toBe(2);
  expect(link.receiver.notices).toEqual([
    `board sends lines that are not a number, such as "?[2J${'x'.repeat(20)}".`,
  ]);
});

it('hands over every value once and in order, whatever the bytes and their timing', () => {
  const text = fc.string({ unit: fc.constantFrom(...'0123456789.e-\n\n\nx') });
  const step = fc.tuple(text, fc.constantFrom('wait', 'block'), fc.constantFrom(0, 10, 290, 310, 900, 2500));
  const property = fc.property(fc.array(step, { size: 'medium' }), (steps) => {
    const link = simulate();
    for (const [datagram, how, ms] of steps) {
      link.raw(datagram);
      link[how](ms);
    }
    link.receiver.flush();
    expect(link.segments.flatMap(({ values }) => values)).toEqual(
      steps.flatMap(([datagram]) => parseDatagram(Buffer.from(datagram)).values),
    );
  });
  assertProperty(property, 200);
});
