import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { InputError } from '../../../src/formats/input-error.ts';
import { buildReport } from '../../../src/formats/report/report.ts';
import { describeNeeding } from '../../support/needs.ts';
import { pdfAttachment, pdfPages, pdfText, pdfWords } from '../../support/pdf.ts';
import { episode, inputOf, note, squareWave, writeReport } from './support.ts';

it('refuses a span with no samples', async () => {
  await expect(buildReport('a.pdf', { ...inputOf(), segments: [] })).rejects.toThrow(InputError);
});

describeNeeding(['poppler'], 'a report', () => {
  it('gives the summary, the trend, HRV, the events and their strips', async () => {
    const { path } = await writeReport({
      segments: [squareWave(600)],
      startedAtMs: new Date(2026, 2, 9, 23, 55, 0).getTime(),
      labelAt: (s) => (s % 100 === 50 ? 'V' : 'N'),
      bpmAt: (s) => ({ 200: 48, 400: 131 })[s] ?? 60,
      episodes: [episode('af', 100, 190), episode('noise', 300, 320), episode('lead-off', 310, 330)],
      marks: [{ kind: 'alarm', timeS: 312, text: 'Leads off' }, note(500, 'Felt dizzy')],
      warnings: ['The file is cut off.'],
    });
    const text = pdfText(path);
    for (const expected of [
      /2026-03-09 23:55:00 \(UTC[+-]\d\d:\d\d\) to 2026-03-10 00:05:00/,
      '60 bpm 48 bpm 131 bpm 10 min 5',
      'N Normal 594 99 % Possible atrial fibrillation 1 1 min 30 s 1 min 30 s',
      'V Possibly ventricular 6 1',
      'Note: The file is cut off.',
      '23:59 00:00 00:01',
      'from 587 normal-to-normal intervals; 12 others left out',
      'Mean NN 1000 ms',
      'Poincaré plot',
      '00:00:12 5:12 Alarm Leads off',
      '00:03:20 8:20 Note Felt dizzy 7',
      '7 00:03:17 "Felt dizzy"',
      'Possible atrial fibrillation, 1 min 30 s',
    ]) {
      expect(text).toMatch(expected);
    }
    const pages = pdfPages(path);
    for (const [index, page] of pages.entries()) {
      expect(page).toMatch(new RegExp(`not a medical device.*Page ${index + 1} of ${pages.length}`));
    }
  });

  it('gives reasons and no figures when there are no beats', async () => {
    const segments = [squareWave(200, { rateHz: 50 })];
    segments[0].samples.fill(Number.NaN);
    const text = pdfText((await writeReport({ segments, labelAt: () => null, bpmAt: () => null })).path);
    expect(text).toContain('-- bpm -- bpm -- bpm');
    expect(text).toContain('Possibly early, narrow --');
    expect(text).toContain('Possibly ventricular --');
    expect(text).toContain('No trend');
    expect(text).toContain('SDNN -- Needs a sample rate');
    expect(text).not.toMatch(/NaN|undefined|null|Infinity/);
  });

  it('stays short for a day full of episodes, and says what it left out', async () => {
    const episodes = Array.from({ length: 4000 }, (_, i) => episode('noise', 20 * i, 20 * i + 1 + i / 1000));
    const { path } = await writeReport({ segments: [squareWave(86_400, { rateHz: 25 })], episodes });
    expect(pdfText(path)).toContain('10 of 4000: the 10 longest of each finding');
    expect(pdfPages(path).length).toBeLessThanOrEqual(3);
  });

  it.each(['a4', 'letter'])('keeps long names and notes within the margins on %s', async (paper) => {
    const marks = Array.from({ length: 30 }, (_, i) =>
      note(5 * i, i % 2 ? 'W'.repeat(500) : 'two words '.repeat(50)),
    );
    const { path } = await writeReport({ paper, marks, title: 'M'.repeat(300), segments: [squareWave(200)] });
    const [widthMm, heightMm] = paper === 'a4' ? [210, 297] : [215.9, 279.4];
    const words = pdfWords(path);
    expect(words.filter((w) => w.left < 8 || w.right > widthMm - 8 || w.bottom > heightMm - 8)).toEqual([]);
    expect(words.filter(({ text }) => text === 'words').length).toBeGreaterThanOrEqual(15 * 50);
  });

  it('prints Latin, Greek, Cyrillic, Armenian and Georgian notes as text', async () => {
    const texts = ['Müdigkeit, chóng mặt (<b>) \\', 'Ζάλη', 'Головокружение', 'գլխապտույտ', 'თავბრუსხვევა'];
    const { path, warnings } = await writeReport({
      marks: texts.map((text, i) => note(i, text.normalize('NFD'))),
    });
    for (const text of texts) expect(pdfText(path)).toContain(text);
    expect(warnings).toEqual([]);
  });

  it('prints Hebrew from the right', async () => {
    const { path } = await writeReport({ marks: [note(1, 'אחרי 15 דקות')] });
    const words = pdfWords(path);
    const leftOf = (pattern) => words.find(({ text }) => pattern.test(text)).left;
    expect(leftOf(/ק/)).toBeLessThan(leftOf(/^15$/));
    expect(leftOf(/^15$/)).toBeLessThan(leftOf(/ח/));
  });

  it('states the limit for other scripts, and carries their text', async () => {
    const { path, warnings } = await writeReport({ marks: [note(1, 'pain 胸が痛い चक्कर')] });
    expect(pdfText(path)).toContain('pain □□□□ □□□□□');
    expect(warnings).toEqual([expect.stringContaining('Some characters print as □')]);
    expect(pdfText(path)).toContain(warnings[0]);
    expect(readFileSync(pdfAttachment(path), 'utf8')).toContain('0:01\tnote\tpain 胸が痛い चक्कर');
  });
});
