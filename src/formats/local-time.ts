/** A date and time on the local clock, in ms since 1970; null if no calendar has it, as with 31 February. */
export function localTimeMs([year, month, day]: number[], [hour, minute, second]: number[]): number | null {
  const at = new Date(year, month - 1, day, hour, minute);
  const isDate = at.getFullYear() === year && at.getMonth() === month - 1 && at.getDate() === day;
  return isDate && minute < 60 && second <= 60 ? at.getTime() + Math.round(second * 1000) : null;
}
