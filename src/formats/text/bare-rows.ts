import type { SampleBuffer } from '../series/sample-buffer.ts';
import type { TimeColumn } from '../series/time-column.ts';
import { LINE_FEED, RETURN } from './ascii.ts';
import type { Cursor } from './cursor.ts';
import { readDecimal } from './decimal.ts';

/** V8 optimises a short loop that is called often better than one long loop. */
const MOST_ROWS = 512;

export interface BareTable {
  separator: number;
  /** Each column's decimal mark. */
  marks: Uint8Array;
  valueColumn: number;
  /** -1 if there is none. */
  timeColumn: number;
  values: SampleBuffer;
  times: TimeColumn | undefined;
}

/**
 * Reads rows of nothing but numbers and separators, which most long files consist of, more quickly than the
 * general reader. Leaves the cursor at the start of the first row that it did not read, and returns how many it did.
 */
export function readBareRows(cursor: Cursor, end: number, table: BareTable): number {
  const { separator, marks, valueColumn, timeColumn, values, times } = table;
  const { bytes } = cursor;
  const lastColumn = marks.length - 1;
  let rows = 0;
  for (; rows < MOST_ROWS && cursor.at < end; rows++) {
    const start = cursor.at;
    let value = 0;
    let time = 0;
    for (let column = 0; column <= lastColumn; column++) {
      const isNumber = readDecimal(cursor, marks[column]) && !Number.isNaN(cursor.value);
      if (column === lastColumn && bytes[cursor.at] === RETURN) cursor.at++;
      if (!isNumber || bytes[cursor.at++] !== (column === lastColumn ? LINE_FEED : separator)) {
        cursor.at = start;
        return rows;
      }
      if (column === valueColumn) value = cursor.value;
      if (column === timeColumn) time = cursor.value;
    }
    times?.add(time);
    values.push(value);
  }
  return rows;
}
