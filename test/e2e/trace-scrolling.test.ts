import { expect, it } from 'vitest';
import { heartRate, openBrowserApp } from '../support/app.ts';
import { button } from '../support/monitor.ts';
import { describeNeeding } from '../support/needs.ts';

/** Runs in the page. Freezing draws the last picture again from nothing, so the two frames can be compared. */
function scrolledAgainstWhole() {
  const canvas = document.querySelector('.trace canvas');
  // Drawn whole, the line stands out a pixel to the left of the area.
  const left = Math.ceil((document.querySelector('.trace .plot-overlay').offsetLeft + 2) * devicePixelRatio);
  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
  const { lineTo } = Path2D.prototype;
  let points = 0;
  Path2D.prototype.lineTo = function (x, y) {
    points++;
    lineTo.call(this, x, y);
  };
  const freeze = [...document.querySelectorAll('button')].find((one) => one.textContent === 'Freeze');
  return new Promise((resolve) => {
    let before = null;
    const frame = (edgeS) => {
      copy.drawImage(canvas, -left, 0);
      const now = { edgeS, points, pixels: copy.getImageData(0, 0, canvas.width, canvas.height).data };
      points = 0;
      if (!before) freeze.click();
      if (before?.edgeS === edgeS) {
        const differing = now.pixels.filter((value, i) => Math.abs(value - before.pixels[i]) > 8).length;
        Path2D.prototype.lineTo = lineTo;
        globalThis.traceProbe = undefined;
        // The smoothing of edges differs in a few pixels. One grid line has over a thousand values.
        resolve({ looksSame: differing < 100, drewLess: before.points < now.points / 2 });
      }
      before = now;
    };
    globalThis.traceProbe = { samples() {}, frame };
  });
}

describeNeeding(['chromium'], 'the scrolling trace', () => {
  it.each([1, 1.25, 2])(
    'draws only what is new, and looks as if drawn whole, at a scale of %d',
    async (scale) => {
      const { page } = await openBrowserApp([], { scale });
      await expect.poll(() => heartRate(page)).toBeGreaterThan(0);
      await page.getByLabel('Sample rate').selectOption({ label: '1000 Hz' });
      // A beat's mark or the gain may change between the two frames.
      const attempt = async () => {
        await page.waitForTimeout(4000);
        const result = await page.evaluate(scrolledAgainstWhole);
        await button(page, 'Freeze').click();
        return result;
      };
      await expect.poll(attempt).toEqual({ looksSame: true, drewLess: true });
    },
  );
});
