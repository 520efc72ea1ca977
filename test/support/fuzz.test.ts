import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assertProperty } from './fuzz.ts';

it('fails a property that throws, at once or later', async () => {
  const crash = () => JSON.parse('{');
  expect(() => assertProperty(fc.property(fc.nat(), crash))).toThrow('Counterexample: [0]');
  const later = fc.asyncProperty(fc.nat(), async () => crash());
  await expect(assertProperty(later)).rejects.toThrow('Counterexample: [0]');
});

it('fails a property that never returns, and names its input', () => {
  const endless = fc.property(fc.constant('spin'), () => {
    for (;;);
  });
  expect(() => assertProperty(endless, 1, 50)).toThrow('Hung on ["spin"]');
});
