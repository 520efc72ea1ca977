import { describe, expect, it } from 'vitest';
import { expectNear, expectRead, MICROVOLTS, MV, openFiles, samplesOf, shapeOf } from '../support.ts';
import { words } from './support.ts';

const data = words(MICROVOLTS);
const TWICE = { unit: 'mV', values: [...MV, ...MV] };
const APART = [
  [0, 250, 2000],
  [10, 250, 2000],
];
const A = { 'a.hea': 'a 1 250 2000\na.dat 16 1000 16 0 0 0 0 II', 'a.dat': data };
const LAYOUT = { 'layout.hea': 'layout 1 250 0\n~ 0 1000 16 0 0 0 0 II' };
const fixed = (b) => openFiles({ 'm.hea': 'm/2 1 250 4000\na 2000\nb 2000', ...A, 'b.hea': b });
const variable = (b, files = {}) =>
  openFiles({ 'm.hea': 'm/3 1 250\nlayout 0\na 2000\nb 2000', ...LAYOUT, ...A, 'b.hea': b, ...files });

describe('header(5), multi-segment records', () => {
  it('fixed layout: leaves no break between segments, and a segment may come twice', () => {
    expectRead(openFiles({ 'm.hea': 'm/2 1 250 4000\na 2000\na 2000', ...A }), TWICE);
  });

  it('fixed layout: goes by position where the descriptions differ', () => {
    expectRead(fixed('b 1 250 2000\na.dat 16 1000 16 0 0 0 0 lead 2'), TWICE);
  });

  it.each(['', ' 1000 16 0 0 0 0 II'])(
    'example 6: a segment of format 0 is a gap, first or not (%#)',
    (rest) => {
      const recording = openFiles({
        'm.hea': 'm/4 1 250 5000\nnull 500\na 2000\nnull 500\na 2000',
        'null.hea': `null 1 250 500\nnull.dat 0${rest}`,
        ...A,
      });
      expect(shapeOf(recording)).toEqual(APART);
      expect(recording).toMatchObject({ scale: { unit: 'mV' }, reading: { channels: ['II'] } });
    },
  );

  it('variable layout: goes by description, each segment with its own gain, and leaves ~ as a gap', () => {
    const recording = variable('b 2 250 2000\nb.dat 16 1 16 0 0 0 0 ABP\nb.dat 16 2000 16 0 0 0 0 II', {
      'm.hea': 'm/4 1 250 4500\nlayout 0\na 2000\n~ 500\nb 2000',
      'b.dat': words(MICROVOLTS.flatMap((uv) => [0, 2 * uv])),
    });
    expect(shapeOf(recording)).toEqual(APART);
    expect(samplesOf(recording)).toEqual(TWICE.values);
  });

  it('variable layout: takes no other signal for one that is absent', () => {
    expectRead(variable('b 1 250 2000\na.dat 16 1000 16 0 0 0 0 V'), { unit: 'mV' });
  });

  it("variable layout: brings every segment to the first one's unit, whatever the layout says", () => {
    const recording = variable('b 1 250 2000\na.dat 16 1/uV 16 0 0 0 0 II', {
      'layout.hea': 'layout 1 250 0\n~ 0 0 16 0 0 0 0 II',
    });
    expect(recording.scale.unit).toBe('mV');
    expectNear(samplesOf(recording), TWICE.values, 1e-12);
  });

  it('variable layout: leaves out a segment whose unit does not convert, with a warning', () => {
    expectRead(variable('b 1 250 2000\na.dat 16 0 16 0 0 0 0 II'), { unit: 'mV', warnings: [/left out/] });
  });

  it('variable layout: gives each segment the rate of its own samples per frame', () => {
    const recording = variable('b 1 250 2000\nb.dat 16x2 1000 16 0 0 0 0 II', {
      'b.dat': Buffer.concat([data, data]),
    });
    expect(shapeOf(recording)).toEqual([
      [0, 250, 2000],
      [8, 500, 4000],
    ]);
  });

  it.each([
    ['another sampling frequency', 'b 1 500 2000\na.dat 16 1000'],
    ['segments of its own', 'b/1 1 250 2000\na 2000'],
  ])('refuses a segment with %s', (_, header) => expect(() => fixed(header)).toThrow(/"b".*forbids/));
});
