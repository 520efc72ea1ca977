import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isUsableRate } from '../../../../src/formats/limits.ts';
import { SerialTextSource } from '../../../../src/main/sources/serial-text.ts';
import { Stm32Source } from '../../../../src/main/sources/stm32.ts';
import { DEFAULT_SETTINGS } from '../../../../src/protocol/settings.ts';
import { assertProperty } from '../../../support/fuzz.ts';
import { STEP_MS, serialBench } from '../../../support/serial-bench.ts';

const bytesOf = (text) => [...Buffer.from(text, 'latin1')];
const phrase = fc.oneof(
  fc.constantFrom('', '512\r\n', '!\n', 'ecg:1,2\n', '\x40\x08', '\x08', '\xff').map(bytesOf),
  fc.array(fc.nat(255)),
);
/** The device repeats a phrase at a steady pace for a while. */
const spell = fc.record({
  phrase,
  perStep: fc.constantFrom(1, 3, 30),
  ms: fc.constantFrom(STEP_MS, 300, 700, 3500),
});

it.each([
  ['STM32', Stm32Source, 'stm32', {}],
  ['STM32 capture', Stm32Source, 'stm32', { mode: 'capture' }],
  ['text', SerialTextSource, 'serial-text', { rateHz: 200 }],
  ['self-timed text', SerialTextSource, 'serial-text', {}],
])(
  'the %s source takes any bytes at any pace, and makes up no more than time allows',
  async (_, Source, kind, chosen) => {
    let streamed = 0;
    const check = async (spells) => {
      let bytes = [];
      const bench = serialBench(() => () => ({ bytes }));
      const seen = bench.connect(Source, { ...DEFAULT_SETTINGS.sources[kind], path: 'tty', ...chosen });
      let [sentBytes, elapsedS] = [0, 0];
      for (const { phrase, perStep, ms } of spells) {
        bytes = Array(perStep).fill(phrase).flat();
        await bench.run(ms);
        sentBytes += bytes.length * Math.ceil(ms / STEP_MS);
        elapsedS += (ms + STEP_MS) / 1000;
      }
      await seen.source.stop();
      const ratesHz = seen.segments.map(({ rateHz }) => rateHz);
      const values = seen.values();
      streamed += values.length;
      expect(ratesHz.every(isUsableRate)).toBe(true);
      expect(values.filter(Number.isFinite).length).toBeLessThanOrEqual(sentBytes / 2);
      expect(values.length).toBeLessThanOrEqual(sentBytes + elapsedS * Math.max(0, ...ratesHz));
      expect(seen.statuses.flatMap(({ message, notices }) => [message, ...notices]).join()).not.toMatch(
        /\p{Cc}/u,
      );
    };
    await assertProperty(fc.asyncProperty(fc.array(spell, { minLength: 2, maxLength: 5 }), check), 20);
    expect(streamed).toBeGreaterThan(0);
  },
);
