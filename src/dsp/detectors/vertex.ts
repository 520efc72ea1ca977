/** Where the parabola through three values turns, in samples from the middle one; 0 if not between the other two. */
export function vertexOffset(before: number, middle: number, after: number): number {
  const offset = (before - after) / (2 * (before - 2 * middle + after));
  return Math.abs(offset) <= 1 ? offset : 0;
}
