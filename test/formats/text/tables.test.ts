import { describe, expect, it } from 'vitest';
import { RateNeededError } from '../../../src/formats/input-error.ts';
import { COUNTS, comma, expectRead, MICROVOLTS, MV, open, table } from '../support.ts';

const seconds = (row) => (row / 250).toFixed(3);
const timed = (separator) => (value, row) => `${seconds(row)}${separator}${value}`;
const german = (separator) => (value, row) => `${comma(seconds(row))}${separator}${comma(value)}`;
const mV = { unit: 'mV' };
const counts = { values: COUNTS };
const PLAIN = table(['time (s),ECG (µV)'], MICROVOLTS, timed(','));

describe('a table with times', () => {
  it.each([
    ['commas and a header', table(['time,ecg'], MV, timed(','))],
    ['commas and no header', table([], MV, timed(','))],
    ['a space after each comma', table(['Time (s), ECG (mV)'], MV, timed(', ')), mV],
    ['semicolons', table(['t;ecg_mV'], MV, timed(';')), mV],
    ['tabs', table(['Time [s]\tLead II [mV]'], MV, timed('\t')), mV],
    ['spaces', table(['time ecg'], MV, timed(' '))],
    ['spaces, also within the names', table(['Time (s) ECG (mV)'], MV, timed(' ')), mV],
    ['bars', table(['time | ecg'], MV, timed(' | '))],
    [
      'the bars of a Markdown table',
      table(['| time | ecg |', '|---|---|'], MV, (v, row) => `| ${seconds(row)} | ${v} |`),
    ],
    [
      'aligned columns',
      table(['    Time     Lead I'], MV, (v, row) => seconds(row).padStart(8) + v.toFixed(3).padStart(11)),
    ],
    ['tabs and spaces mixed', table([], MV, (v, row) => `${seconds(row)}${row % 3 ? '\t' : '  '}${v}`)],
    ['a separator at the end of each line', table(['time;ecg;'], MV, (v, row) => `${seconds(row)};${v};`)],
    ['an empty first column', table([',,', ',time,ecg'], MV, (v, row) => `,${seconds(row)},${v}`)],
    ['every cell in quotes', table(['"time","ecg"'], MV, (v, row) => `"${seconds(row)}","${v}"`)],
    ['every line in quotes', table(['"time,ecg"'], MV, (v, row) => `"${seconds(row)},${v}"`)],
    ['every line a Python tuple', table([], MV, (v, row) => `(${seconds(row)}, ${v})`)],
    ['decimal commas and semicolons', table(['Zeit (s);EKG (mV)'], MV, german(';')), mV],
    ['decimal commas and tabs', table([], MV, german('\t'))],
    ['decimal commas and spaces', table([], MV, german(' '))],
    [
      'decimal commas in quotes',
      table(['time,ecg'], MV, (v, row) => `"${comma(seconds(row))}","${comma(v)}"`),
    ],
    ['decimal commas between commas', table(['time,ecg'], MV, (v, row) => german(',')(v.toFixed(3), row))],
    ['decimal commas, and a space after the commas between', table([], MV, german(', '))],
    [
      'a decimal point in one column and a comma in the other',
      table([], MV, (v, row) => `${seconds(row)};${comma(v)}`),
    ],
    [
      'grouped thousands',
      table(['us;ecg'], MV, (v, row) => `${(4000 * row).toLocaleString('de')};${comma(v)}`),
    ],
    ["Excel's sep= line", table(['sep=;', 'time;ecg'], MV, timed(';'))],
    [
      'exponents, as NumPy writes',
      table([], MV, (v, row) => `${(row / 250).toExponential(18)} ${v.toExponential(18)}`),
    ],
    [
      'exponents with decimal commas',
      table([], MV, (v, row) => `${comma(seconds(row))};${comma(v.toExponential(4)).toUpperCase()}`),
    ],
    [
      'plus signs and true minus signs',
      table([], MV, (v, row) => `${seconds(row)},${v < 0 ? `−${-v}` : `+${v}`}`),
    ],
    ['no zero before the point', table([], MV, (v, row) => timed(',')(v, row).replace(/\b0\./g, '.'))],
    ['brackets for a minus sign', table([], MV, (v, row) => timed(',')(v < 0 ? `(${-v})` : v, row))],
    ['the minus sign last', table([], MV, (v, row) => timed(',')(v < 0 ? `${-v}-` : v, row))],
    ['a name split into words', table(['Time S,Ecg M V'], MV, timed(',')), mV],
    [
      'a garbled row below the names',
      table(['time,ecg (mV)', 'x0.1,0.2'], MV, timed(',')),
      { ...mV, warnings: [/Skipped 1 line.*line 2/] },
    ],
    [
      'commas that group thousands',
      table(['t,ecg,note'], MICROVOLTS, (v, row) =>
        timed(',')(Math.abs(v) > 999 ? `"${v.toLocaleString('en')}",` : `${v},`, row),
      ),
      { values: MICROVOLTS },
    ],
    ['a unit after each number', table([], MV, (v, row) => `${4 * row} ms, ${v} mV`), mV],
    ['a label before each number', table([], COUNTS, (v, row) => `t=${4 * row}, ecg=${v}`), counts],
    ['labels parted by spaces', table([], COUNTS, (v, row) => `Time: ${4 * row} ECG: ${v} BPM: 72`), counts],
    ['a word before each row', table([], COUNTS, (v, row) => `DATA,${4 * row},${v}`), counts],
    ['a colon between time and value', table([], COUNTS, (v, row) => `${4 * row}: ${v}`), counts],
    [
      'a row of units below the names',
      table(['Time,Channel A', '(ms),(mV)', ''], MV, (v, row) => `${4 * row},${v}`),
      mV,
    ],
    ['a title and blank lines above', table(['My ECG, taken on 3 May', '', 'time,ecg', ''], MV, timed(','))],
    ['a blank line after each row', table(['time,ecg'], MV, (v, row) => `${seconds(row)},${v}\r\r`)],
    ['the time last', table(['ecg,time'], MV, (v, row) => `${v},${seconds(row)}`)],
    ['the time last and no header', table([], COUNTS, (v, row) => `${v},${4 * row}`), counts],
    [
      'a counter before the time',
      table(['sample,time_ms,value'], COUNTS, (v, row) => `${row},${4 * row},${v}`),
      counts,
    ],
    [
      'a counter, a time and no header',
      table([], COUNTS, (v, row) => `${row + 1},${seconds(row)},${v}`),
      counts,
    ],
    ["pandas' index", table([',time,ecg'], MV, (v, row) => `${row},${seconds(row)},${v}`)],
    ["pandas' index and numbered columns", table([',0,1'], MV, (v, row) => `${row},${seconds(row)},${v}`)],
    ["R's row names", table(['"time" "ecg"'], MV, (v, row) => `"${row + 1}" ${seconds(row)} ${v}`)],
    [
      'flags before the signal',
      table([], COUNTS, (v, row) => `${4 * row},0,${row % 200 ? 0 : 1},${v}`),
      counts,
    ],
    [
      'a heart rate before the signal',
      table(['ms,bpm,a0'], COUNTS, (v, row) => `${4 * row},${70 + ((row >> 8) % 3)},${v}`),
      counts,
    ],
    [
      'a column of remarks',
      table(
        ['time,ecg,note'],
        MV,
        (v, row) => `${seconds(row)},${v},${row % 500 ? '' : '"sat down, then up"'}`,
      ),
    ],
    ['names in Chinese', table(['时间,心电'], MV, timed(','))],
    ['names that mean nothing to us', table(['aika;jännite (mV)'], MV, german(';')), mV],
    ['times that start below zero', table(['TIME,CH1'], MV, (v, row) => timed(',')(v, row - 1000))],
  ])('is read with %s', (_, text, expected = {}) => {
    const recording = open(text);
    expectRead(recording, expected);
    expect(recording.reading.rateFrom).toBe('timestamps');
  });

  const utf16 = (text) => Buffer.from(text, 'utf16le');
  it.each([
    ['CR LF', PLAIN.replaceAll('\n', '\r\n')],
    ['CR alone', PLAIN.replaceAll('\n', '\r')],
    ['LF CR', PLAIN.replaceAll('\n', '\n\r')],
    ['no line end after the last row', PLAIN.trimEnd()],
    ['a byte-order mark', `\ufeff${PLAIN}`],
    ['UTF-16', utf16(`\ufeff${PLAIN.replaceAll('\n', '\r\n')}`)],
    ['UTF-16 with the high byte first', utf16(`\ufeff${PLAIN}`).swap16()],
    ['UTF-16 with no mark', utf16(PLAIN)],
    ['the Windows code page', Buffer.from(PLAIN, 'latin1')],
    ["DOS's end-of-file byte", `${PLAIN}\x1a`],
    ['the zeros that pad a file on an SD card', PLAIN + '\0'.repeat(700)],
  ])('is read when saved with %s', (_, content) => {
    expectRead(open(content), { values: MICROVOLTS, unit: 'uV' });
  });
});

describe('values with no times', () => {
  it.each([
    ['one column', table([], MV)],
    ['one column with a name', table(['ECG'], MV)],
    ['one column with its unit in the name', table(['Voltage (mV)'], MV), mV],
    ['one column of decimal commas', table([], MV, comma)],
    ['one column of decimal commas below a name', table(['EKG'], MV, comma)],
    ['one column with a comma after each value', table([], COUNTS, (v) => `${v},`), counts],
    ['one column with a semicolon after each value', table([], COUNTS, (v) => `${v};`), counts],
    ['what Python prints for bytes', table([], COUNTS, (v) => `b'${v}\\r\\n'`), counts],
    ['what Python prints for lists of one', table([], COUNTS, (v) => `[${v}]`), counts],
    ["the Serial Plotter's labels", table([], COUNTS, (v) => `Min:0,Max:1023,ECG:${v}`), counts],
    ["Teleplot's labels", table([], COUNTS, (v) => `>ecg:${v}`), counts],
    ['a sentence before each value', table([], COUNTS, (v) => `Sensor value = ${v}`), counts],
    ['bounds for a plotter around the value', table([], COUNTS, (v) => `0 1023 ${v}`), counts],
    ['a sample counter', table(['sample,value'], COUNTS, (v, row) => `${row},${v}`), counts],
    ['a sample counter with no name', table([], MV, (v, row) => `${row + 1}\t${v}`)],
    ['a sample counter that is called time', table(['time,ecg'], MV, (v, row) => `${row},${v}`)],
    ['a sample counter written as floats', table([], MV, (v, row) => `${row.toExponential(6)} ${v}`)],
    ['a sample counter that wraps', table([], COUNTS, (v, row) => `${row % 256},${v}`), counts],
    ['a sample counter that skips', table(['index,ecg'], COUNTS, (v, row) => `${2 * row},${v}`), counts],
    ["pandas' index and one numbered column", table([',0'], MV, (v, row) => `${row},${v}`)],
    ['two leads', table([], COUNTS, (v) => `${v},${1023 - v}`), counts],
    ['one line with commas', MV.join(',')],
    ['one line with commas and spaces', `${COUNTS.join(', ')}\n`, counts],
    ['one line with a comma at its end', `${COUNTS.join(',')},`, counts],
    ['one line with spaces', MV.join(' ')],
    ['one line with tabs', `${MV.join('\t')}\r\n`],
    ['one line with semicolons and decimal commas', MV.map(comma).join(';')],
    ['one line with spaces and decimal commas', MV.map(comma).join(' ')],
    ['one line after a name', `ecg,${MV.join(',')}`],
    ['one line below a name', `ECG\n${MV.join(',')}`],
    ['one line in UTF-16', Buffer.from(`\ufeff${MV.join(',')}`, 'utf16le')],
    ['one line that is a C array', `const int ecg[] = {${COUNTS.join(', ')}};\n`, counts],
    [
      'one list wrapped over many lines',
      table([], COUNTS, (v, row) => `${v},${row % 16 === 15 ? '|' : ''}`)
        .replaceAll('\n', ' ')
        .replaceAll('| ', '\n'),
      { ...counts, warnings: [/one signal/] },
    ],
  ])('ask for the rate, and are read with it: %s', (_, text, expected = {}) => {
    expect(() => open(text)).toThrow(RateNeededError);
    const recording = open(text, { rateHz: 250 });
    expectRead(recording, expected);
    expect(recording.reading.rateFrom).toBe('user');
  });

  it('takes a ramp for the signal when it stands alone or is named as one', () => {
    const values = MV.map((_, row) => row);
    expectRead(open(table([], values), { rateHz: 250 }), { values });
    expectRead(open(table(['time,ecg'], values, timed(','))), { values });
  });

  it('takes several samples after each time as one signal, unless a channel is chosen', () => {
    const text = table(
      [],
      COUNTS.slice(0, 200),
      (_, row) => `${40 * row},${COUNTS.slice(10 * row, 10 * row + 10)}`,
    );
    expectRead(open(text), { ...counts, warnings: [/10 values of each line as one signal/] });
    expectRead(open(text, { channel: 0 }), { values: COUNTS.filter((_, at) => at % 10 === 0), rateHz: 25 });
  });

  it('keeps three like leads apart', () => {
    expectRead(
      open(
        table([], COUNTS, (v) => `${v},${v},${v + 1}`),
        { rateHz: 250 },
      ),
      counts,
    );
  });

  it('takes a line of times above a line of values as their times', () => {
    expectRead(open(`${MV.map((_, row) => seconds(row)).join(',')}\n${MV.join(',')}\n`), {});
  });
});

describe('the choice of column', () => {
  const leads = table(
    ['time,resp,II (mV),V1 (uV)'],
    MV,
    (v, row) => `${seconds(row)},${Math.sin(row / 200).toFixed(3)},${v},${MICROVOLTS[row]}`,
  );

  it('falls on the first that is named as an ECG, and is shown', () => {
    expect(open(leads).reading).toEqual({
      format: 'Text',
      channels: ['resp', 'II (mV)', 'V1 (uV)'],
      channelIndex: 1,
      rateFrom: 'timestamps',
      unitFrom: 'file',
      timeColumn: '"time" in s',
    });
  });

  it.each([2, '2', 'v1', 'V1 (uV)'])('follows the user, who asks for %j', (channel) => {
    expectRead(open(leads, { channel }), { values: MICROVOLTS, unit: 'uV' });
  });

  it('lists the channels when the one asked for is not there', () => {
    expect(() => open(leads, { channel: 'aVF' })).toThrow(/no channel "aVF".*0 "resp", 1 "II \(mV\)"/);
  });
});

describe('the unit', () => {
  it('gives a calibration where the size is that of an ECG at the skin', () => {
    expect(open(PLAIN).scale).toMatchObject({ unit: 'uV', mvPerUnit: 0.001 });
  });

  it("gives none where volts are an amplifier's output", () => {
    expect(open(table(['time,volts'], MV, timed(','))).scale).toMatchObject({ unit: 'V', mvPerUnit: null });
  });

  it.each(['t,v', 't,ecg,other signal (mV)'])('is not read into the header %j', (header) => {
    expect(
      open(table([header], MV, (v, row) => `${seconds(row)},${v}${header.length > 3 ? ',0' : ''}`)).scale
        .unit,
    ).toBe('a.u.');
  });

  it("is the user's when one is given", () => {
    const { scale, reading } = open(table([], MICROVOLTS, timed(',')), { unit: 'µV' });
    expect([scale.unit, scale.mvPerUnit, reading.unitFrom]).toEqual(['uV', 0.001, 'user']);
  });
});
