/** Numbers that an inner loop reads. Node's V8 reads a plain array about a third faster than a Float64Array. */
export type Doubles = number[];

/** Zeros. It is grown from fractions, so that V8 stores it as doubles with no holes from the start. */
export function doubles(length: number): Doubles {
  const values: Doubles = [];
  while (values.length < length) values.push(0.5);
  return values.fill(0);
}

export function copyDoubles(from: ArrayLike<number>, to: Doubles): void {
  for (let i = 0; i < from.length; i++) to[i] = from[i];
}
