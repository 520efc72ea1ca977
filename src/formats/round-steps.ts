/** The smallest of `leads` times a power of ten that is at least `least`. */
export function roundStep(least: number, leads: readonly number[] = [1, 2, 5]): number {
  const exponent = Math.floor(Math.log10(least));
  const steps = [...leads, 10].map((lead) => Number(`${lead}e${exponent}`));
  return steps.find((step) => step >= least) ?? least;
}

/** Both ends count, also where rounding puts one a hair outside. */
export function multiplesBetween(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}
