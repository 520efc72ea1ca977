import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isStartRequest, parseDatagram } from '../../../../src/main/sources/udp/datagram.ts';
import { assertProperty } from '../../../support/fuzz.ts';

const parse = (text) => parseDatagram(Buffer.from(text, 'latin1'));

describe('a datagram', () => {
  it.each([
    ['0.25\n', [0.25]],
    ['1\n-2\n+3\n', [1, -2, 3]],
    ['1.5\r\n2.5\r\n', [1.5, 2.5]],
    ['1e-3\n-2.5E+2\n', [0.001, -250]],
    ['.5\n5.', [0.5, 5]],
    ['  7\t\n\n8\n\0', [7, 8]],
    ['', []],
  ])('of %j holds %j', (text, values) => {
    expect(parse(text)).toEqual({ values, badLines: [] });
  });

  it.each(['abc', '1,5', '1 2', '0x10', '1.2.3', '1e', '-', '12mV', '\xff\xfe'])(
    'has its line %j counted as bad, and keeps the lines around it',
    (line) => {
      expect(parse(`1\n${line}\n2\n`)).toEqual({ values: [1, 2], badLines: [line] });
    },
  );

  it.each(['NaN', 'nan', '-nan', 'inf', '-Infinity', '1e999'])(
    'has %j counted as bad, and keeps its place in time',
    (line) => {
      expect(parse(`1\n${line}\n2\n`)).toEqual({ values: [1, Number.NaN, 2], badLines: [line] });
    },
  );

  it('gives back any finite numbers exactly', () => {
    const number = fc
      .double({ noNaN: true, noDefaultInfinity: true })
      .filter((value) => !Object.is(value, -0));
    const property = fc.property(fc.array(number), fc.constantFrom('\n', '\r\n'), (values, lineEnd) => {
      expect(parse(values.join(lineEnd))).toEqual({ values, badLines: [] });
    });
    assertProperty(property);
  });

  it('of any bytes has each line read or counted, and gives no infinity', () => {
    const nearNumbers = fc.string({
      unit: fc.constantFrom(...'0123456789999eE.-+ \r\n\n\0naif'),
      size: 'large',
    });
    const anyBytes = fc.uint8Array({ size: 'large' }).map((bytes) => Buffer.from(bytes).toString('latin1'));
    const property = fc.property(fc.oneof(nearNumbers, anyBytes), (text) => {
      const { values, badLines } = parse(text);
      const lines = text.split(/[\r\n\0]/).filter((line) => line.trim() !== '');
      expect(values.filter(Number.isFinite).length + badLines.length).toBe(lines.length);
      expect(values.some((value) => Math.abs(value) === Infinity)).toBe(false);
    });
    assertProperty(property, 1000);
  });

  it('of the largest size is read to its end, whatever it repeats', () => {
    for (const filler of ['1', '1.', ' 1', 'e']) {
      expect(parse(`${filler.repeat(65_000 / filler.length)}x\n5`).values).toEqual([5]);
    }
  });
});

it('takes "send" as the start request, with any line end or none', () => {
  const texts = ['send\n', 'send\r\n', 'send', 'sender\n', '1\n', ''];
  expect(texts.filter((text) => isStartRequest(Buffer.from(text)))).toEqual(texts.slice(0, 3));
});
