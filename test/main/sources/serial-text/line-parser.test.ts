import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LineParser } from '../../../../src/main/sources/serial-text/line-parser.ts';
import { assertProperty } from '../../../support/fuzz.ts';

const RUNS = 300;
const bytesOf = (text) => Buffer.from(text, 'latin1');

/** The stream is joined at a line's start. */
function parse(text, column = 0) {
  const parser = new LineParser(column);
  return { values: parser.push(bytesOf(`\n${text}`)), rejected: parser.rejected };
}

describe('the line parser', () => {
  it.each([
    ['CRLF', '512\r\n513\r\n514\r\n', 0],
    ['LF', '512\n513\n514\n', 0],
    ['CR', '512\r513\r514\r', 0],
    ['blank lines and padding', '  512 \n\n\t513\n\n514  \n', 0],
    ['decimals and exponents', '512.00\n+5.13e2\n514.\n', 0],
    ['commas', '0,512,1\n4,513,0\n8,514,0\n', 1],
    ['a trailing comma', '512,\n513,\n514,\n', 0],
    ['tabs', '0\t512\n4\t513\n8\t514\n', 1],
    ['spaces', '0 1023 512\n0 1023 513\n0 1023 514\n', 2],
    ['semicolons', '0; 512\n4; 513\n8; 514\n', 1],
    ["the Serial Plotter's names", 'bpm:70,ecg:512\nbpm:70,ecg:513\nbpm:71,ecg:514\n', 1],
    ['a name with spaces', 'ECG value = 512\nECG value = 513\nECG value = 514\n', 0],
    ["Teleplot's names", '>ecg:512\n>ecg:513\n>ecg:514\n', 0],
    ['a name with its unit', 'ECG (mV): 512\nECG (mV): 513\nECG (mV): 514\n', 0],
    ['a unit after the number', '512 mV\n513 mV\n514 mV\n', 0],
    ['bars', 'raw: 1 | ecg: 512\nraw: 2 | ecg: 513\nraw: 3 | ecg: 514\n', 1],
  ])('reads %s', (_layout, text, column) => {
    expect(parse(text, column)).toEqual({ values: [512, 513, 514], rejected: 0 });
  });

  it.each(['!', 'nan', 'ovf', 'inf', '-inf', '1e999'])('holds the place of "%s" with NaN', (line) => {
    expect(parse(`1\n2\n3\n${line}\n5\n`).values).toEqual([1, 2, 3, Number.NaN, 5]);
  });

  it('takes a lone "!" for a lead-off when another column is chosen', () => {
    expect(parse('0,1\n0,2\n0,3\n!\n0,5\n', 1).values).toEqual([1, 2, 3, Number.NaN, 5]);
  });

  it('skips the first line, which may have lost its start', () => {
    const parser = new LineParser(0);
    expect(parser.push(bytesOf('2\n513\n514\n515\n'))).toEqual([513, 514, 515]);
    expect(parser.rejected).toBe(0);
  });

  it("skips an ESP32's boot chatter, numbers and all", () => {
    const chatter =
      'ets Jul 29 2019 12:21:46\nrst:0x1 (POWERON_RESET)\nconfigsip: 0, SPIWP:0xee\nlen:1044\n115200\n';
    expect(parse(`${chatter}AD8232 ready!\n512\n513\n514\n`)).toEqual({
      values: [512, 513, 514],
      rejected: 6,
    });
  });

  it('skips half lines, in which the columns may have shifted', () => {
    expect(parse('0,1,9\n0,2,9\n0,3,9\n4,9\n0,5,9\n', 1)).toEqual({ values: [1, 2, 3, 5], rejected: 1 });
  });

  it('skips results printed between the samples', () => {
    expect(parse('1\n2\n3\nBPM: 72\n4\n72 bpm\n5\nBeat!\n6\n').values).toEqual([1, 2, 3, 4, 5, 6]);
  });

  it('follows a new sketch to its layout', () => {
    expect(parse('a:1\na:2\na:3\n4\n5\n6\n7\n').values).toEqual([1, 2, 3, 4, 5, 6, 7]);
  });

  it('keeps only the start of a line that never ends, and skips it', () => {
    const parser = new LineParser(0);
    parser.push(bytesOf(`\n${'1'.repeat(1_000_000)}`));
    expect(parser.push(bytesOf('\n1\n2\n3\n'))).toEqual([1, 2, 3]);
    expect(parser.lastRejected.text).toHaveLength(256);
  });

  it('reads back any numbers', () => {
    const numbers = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 3 });
    assertProperty(
      fc.property(numbers, (values) => {
        expect(parse(values.map((value) => `7,${value}\r\n`).join(''), 1).values).toEqual(
          values.map((value) => value + 0),
        );
      }),
      RUNS,
    );
  });

  it('takes any bytes: alike however they are cut, never infinite, and reading again after them', () => {
    const piece = fc.oneof(
      fc.constantFrom('\n', '\r\n', '!', ',', ' ', ':', '-', '.', 'e', 'ecg', '1e999', '512', '0'),
      fc.nat(255).map((code) => String.fromCharCode(code)),
    );
    assertProperty(
      fc.property(fc.array(piece, { maxLength: 400, size: 'max' }), fc.nat(2), (pieces, column) => {
        const parser = new LineParser(column);
        const values = pieces.flatMap((text) => parser.push(bytesOf(text)));
        expect(values).toEqual(new LineParser(column).push(bytesOf(pieces.join(''))));
        expect(values.filter((value) => Math.abs(value) === Infinity)).toEqual([]);
        expect(parser.push(bytesOf('\n1,1,1\n2,2,2\n3,3,3\n')).slice(-3)).toEqual([1, 2, 3]);
      }),
      RUNS,
    );
  });

  it.each(['1', 'a', ' ', '1 ', 'a ', '1.', 'a:', '1e', '1 a', 'a('])(
    'does not hang on long lines of "%s"',
    (unit) => {
      expect(parse(`${unit.repeat(Math.floor(250 / unit.length))}?\n`.repeat(200)).values).toEqual([]);
    },
  );
});
