const NO_FIGURE = '--';

/** With a narrow space between thousands, which no country reads as a decimal mark. */
export function figure(value: number | null, decimals = 0): string {
  if (value === null) return NO_FIGURE;
  const text = value.toFixed(decimals);
  return value < 10_000 ? text : text.replace(/\B(?=(\d{3})+(\.|$))/g, '\u202f');
}

/** Never rounds a little to none, nor most to all. */
export function percent(share: number): string {
  if (share > 0 && share < 0.001) return '< 0.1 %';
  if (share < 1 && share > 0.999) return '> 99.9 %';
  return `${Number((100 * share).toFixed(1))} %`;
}
