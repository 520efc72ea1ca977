import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCli } from '../../support/cli.ts';
import { describeNeeding } from '../../support/needs.ts';
import { exported, inkIn, openReview, synthetic, viewerInk } from './support.ts';

describeNeeding(['chromium'], 'beats and variability', () => {
  test('HRV says when it includes possible AF, and a low sample rate gives no count of V beats', async () => {
    const { page, tab, choose } = await openReview(synthetic({ rhythm: 'af', durationS: 90 }).path);
    const ventricular = () => page.locator('dt:has(.beat-V) + dd').textContent();
    expect(await ventricular()).toMatch(/^\d+$/);
    await tab('Variability');
    await page.getByText('Includes possible AF').waitFor();

    await choose(synthetic({ rateHz: 50 }).path);
    await page.getByText(/^\d+ normal intervals/).waitFor();
    await tab('Summary');
    await page.getByText(/range \d+ to/).waitFor();
    expect(await ventricular()).toBe('--');
  });

  test('each detector marks and counts the beats, and the fixed one follows its threshold and its filter', async () => {
    const { path, beats } = synthetic();
    const { page, tab, field, beatCount, analysed } = await openReview(path);
    const markers = async () => (await viewerInk(page, 'accent')).clusters;
    await tab('Beats');
    await expect.poll(markers).toBe(beats.filter(({ timeS }) => timeS < 10).length);
    await expect
      .poll(async () => (await inkIn(page, 'Band-pass, derivative', 'trace')).rows)
      .toBeGreaterThan(120);
    expect((await inkIn(page, 'Band-pass, derivative', 'second')).pixels).toBeGreaterThan(100);

    await field('Detector').selectOption('fixed');
    const limits = async () =>
      [await field('Threshold').getAttribute('min'), await field('Threshold').getAttribute('max')].map(
        Number,
      );
    expect(await limits()).toEqual([0, 2]);
    await field('Threshold').fill('1.9');
    await expect.poll(beatCount).toBe(0);
    await expect.poll(markers).toBe(0);
    await field('Threshold').fill('0.7');
    await expect.poll(beatCount).toBe(beats.length);
    await field('The signal’s own range, not 0–2 mV').check();
    expect(await limits()).toEqual([expect.closeTo(-0.3, 0), expect.closeTo(1.1, 0)]);

    await field('Filter first').selectOption('low-pass');
    await field('Cut-off slider').press('Home');
    await expect.poll(async () => (await limits())[1]).toBeLessThan(0.3);

    await field('Filter first').selectOption('chain');
    for (const detector of ['pan-tompkins', 'percentile']) {
      await field('Detector').selectOption(detector);
      await analysed();
      expect(Math.abs((await beatCount()) - beats.length)).toBeLessThanOrEqual(2);
    }
  });

  test('a beat is removed and added by hand, with undo, and HRV and the exports follow', async () => {
    const { path, beats } = synthetic({ bpm: 60, breathing: 0 });
    const review = await openReview(path);
    const { page, tab, button, clickBeat, beatCount, hrv, viewer, choose, title, type, field } = review;
    const intervalsMs = async () =>
      readFileSync((await exported(review, 'RR intervals in ms (.txt)'))[0], 'utf8')
        .trim()
        .split('\n')
        .map(Number);
    await tab('Beats');
    await button('Edit beats').click();
    await clickBeat(beats[4].timeS);
    await expect.poll(beatCount).toBe(beats.length - 1);
    await tab('Variability');
    expect(await hrv('RMSSD')).toBeGreaterThan(200);

    await choose(synthetic({}, 'other.csv').path);
    await page.getByText('That drops 1 edit').waitFor();
    await page.keyboard.press('Escape');
    expect(await title()).toBe('ecg.csv');
    expect((await intervalsMs())[3]).toBeCloseTo(2000, -1);

    await page.keyboard.press('Control+z');
    await expect.poll(() => hrv('RMSSD')).toBeLessThan(5);
    await tab('Beats');
    await button('Redo').click();
    await expect.poll(beatCount).toBe(beats.length - 1);
    await expect.poll(async () => (await viewerInk(page, 'accent')).clusters).toBe(9);
    // A click that misses a little lands on the peak.
    await clickBeat(beats[4].timeS + 0.03);
    await expect.poll(beatCount).toBe(beats.length);
    expect((await intervalsMs()).slice(3, 5)).toEqual([expect.closeTo(1000, -1), expect.closeTo(1000, -1)]);

    for (const key of ['ArrowUp', 'Enter']) await viewer.press(key);
    await expect.poll(beatCount).toBe(beats.length - 1);
    await type('Rate', 500);
    await expect.poll(() => field('Span').inputValue()).toBe('24');
    await expect.poll(beatCount).toBe(beats.length - 1);
    await choose(synthetic({}, 'other.csv').path);
    await button('Drop the edits and open').click();
    await expect.poll(title).toBe('other.csv');
  });

  test('the HRV figures are those of the command line, and a Poincaré point zooms the ECG to its beats', async () => {
    const { path, beats } = synthetic({ rateHz: 200, durationS: 320, rhythm: 'ventricular-beats' });
    const { page, tab, hrv, view, field } = await openReview(path);
    const expected = JSON.parse((await runCli(['analyze', path, '--json'])).stdout).hrv;
    await tab('Variability');
    const titles = {
      meanNN: 'Mean NN',
      sdnn: 'SDNN',
      rmssd: 'RMSSD',
      nn50: 'NN50',
      pnn50: 'pNN50',
      sd1: 'SD1',
      sd2: 'SD2',
    };
    for (const [key, title] of Object.entries(titles)) expect(await hrv(title)).toBeCloseTo(expected[key], 0);
    for (const meaning of await page.locator('.hrv-table td:last-child').allTextContents())
      expect(meaning).toMatch(/^[A-Z].{20,}\.$/);
    const shown = { 'RR intervals across': ['trace', 'second'], 'Poincaré plot of': ['trace', 'accent'] };
    for (const [plot, inks] of Object.entries(shown))
      for (const ink of inks)
        await expect.poll(async () => (await inkIn(page, plot, ink)).pixels).toBeGreaterThan(20);

    const cloud = field('Poincaré point');
    await cloud.hover();
    await expect.poll(view).not.toEqual([0, 10]);
    const [fromS, toS] = await view();
    const [a, b, c, ...more] = beats
      .filter(({ timeS }) => timeS > fromS + 0.3 && timeS < toS - 0.3)
      .map(({ timeS }) => 1000 * timeS);
    expect(more).toEqual([]);
    const pairMs = (await cloud.getAttribute('aria-valuetext')).match(/\d+/g).map(Number);
    expect(pairMs).toEqual([expect.closeTo(b - a, -1), expect.closeTo(c - b, -1)]);
    await page.mouse.move(0, 0);
    await expect.poll(view).toEqual([0, 10]);

    await cloud.press('End');
    await expect.poll(async () => (await view())[0]).toBeGreaterThan(300);
    await cloud.press('Escape');
    await expect.poll(view).toEqual([0, 10]);
  });

  test('the sample has an RR spectrum with its figures, and the Monitor a live Poincaré plot', async () => {
    const { page, tab, hrv, button } = await openReview();
    await tab('Variability');
    await expect
      .poll(async () => (await inkIn(page, 'Power of the normal', 'trace')).rows)
      .toBeGreaterThan(60);
    // The generator's variation is mostly breathing.
    expect(await hrv('HF')).toBeGreaterThan(2 * (await hrv('LF')));
    expect(await hrv('LF/HF')).toBeCloseTo((await hrv('LF')) / (await hrv('HF')), 1);
    await button('Monitor').click();
    await expect
      .poll(async () => (await inkIn(page, 'Poincaré plot of', 'trace')).pixels)
      .toBeGreaterThan(10);
  });
});
