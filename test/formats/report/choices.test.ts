import { describe, expect, it } from 'vitest';
import { readsRightToLeft, visualPieces } from '../../../src/formats/report/bidi.ts';
import { chooseStrips } from '../../../src/formats/report/choose-strips.ts';
import { percent } from '../../../src/formats/report/figures.ts';
import { paperFor } from '../../../src/formats/report/paper.ts';
import { elapsed, lasting } from '../../../src/formats/time-wording.ts';
import { rhythmText } from '../../../src/formats/wfdb/rhythms.ts';
import { episode, inputOf, note, squareWave } from './support.ts';

const chosen = (options) => chooseStrips(inputOf(options)).map(({ startS, titles }) => [startS, ...titles]);

describe('the strips', () => {
  it('cover a short span whole, but for the seconds of a gap', () => {
    const segments = [squareWave(10, { startS: 100 }), squareWave(5, { startS: 130 })];
    expect(chosen({ segments })).toEqual([[100], [107], [128]]);
  });

  it("show a record's own rhythm label once, and a person's note each time", () => {
    const texts = [rhythmText('(T'), 'dizzy', rhythmText('(N'), rhythmText('(T'), 'dizzy', rhythmText('(N')];
    const marks = texts.map((text, index) => note(50 + 20 * index, text));
    const titles = chosen({ segments: [squareWave(300)], marks }).flat();
    expect(titles.filter((title) => /^"/.test(title))).toEqual([0, 1, 2, 4].map((i) => `"${texts[i]}"`));
  });

  it('of a long recording show each finding, note and extreme, and stay inside it', () => {
    const strips = chosen({
      segments: [squareWave(300)],
      bpmAt: (s) => ({ 99: 40, 199: 150 })[s] ?? 60,
      labelAt: (s) => (s === 250 ? 'V' : 'N'),
      episodes: [episode('af', 1, 40), episode('lead-off', 60, 70), episode('vt', 249, 253)],
      marks: [note(299.5, 'woke up')],
    });
    expect(strips).toEqual([
      [0, 'Possible atrial fibrillation, 39 s'],
      [43, 'Near the mean heart rate'],
      [93, 'Lowest heart rate'],
      [193, 'Highest heart rate'],
      [247, 'Possible ventricular tachycardia, 4.0 s', 'First possibly ventricular beat'],
      [293, '"woke up"'],
    ]);
  });
});

it.each([
  ['plain (text)', 'plain (text)'],
  ['אב (גד) 1.5 ok go', 'ok go 1.5 (גד) אב'],
  ['felt אב גד today', 'felt גד אב today'],
  ['بعد ١٥ دقيقة!', '!دقيقة ١٥ بعد'],
])('the words of "%s" are put in reading order', (text, fromLeft) => {
  expect(visualPieces(text, readsRightToLeft(text)).join('')).toBe(fromLeft);
});

it('the paper follows the locale', () => {
  const locales = ['en-US', 'fr_CA.UTF-8', 'en-GB', 'ca_ES', 'C', ''];
  expect(locales.map(paperFor)).toEqual(['letter', 'letter', 'a4', 'a4', 'a4', 'a4']);
});

it('times and shares round without a false 0, 60 or 100', () => {
  expect([4.24, 9.96, 59.6, 3599.6, 90_061].map(lasting)).toEqual([
    '4.2 s',
    '10 s',
    '1 min',
    '1 h',
    '25 h 1 min',
  ]);
  expect([59.9, 3600, 90_061].map(elapsed)).toEqual(['0:59', '1:00:00', '25:01:01']);
  expect([0, 1e-5, 0.99999, 1].map(percent)).toEqual(['0 %', '< 0.1 %', '> 99.9 %', '100 %']);
});
