import { PIECE_BYTES } from '../byte-source.ts';
import type { ByteSource, ReadOptions } from '../recording.ts';
import type { Choice } from '../series/columns.ts';
import { SampleBuffer } from '../series/sample-buffer.ts';
import { TimeColumn } from '../series/time-column.ts';
import { byteSet, EXCLAMATION, isLineEnd, LINE_FEED, RETURN } from './ascii.ts';
import { type BareTable, readBareRows } from './bare-rows.ts';
import type { Cell } from './cell.ts';
import { readDecimal } from './decimal.ts';
import type { Layout, TableColumn } from './layout.ts';
import { type Extras, OddRows } from './odd-rows.ts';
import { Skipped } from './skipped.ts';
import { Splitter } from './splitter.ts';

const [OTHER, OTHER_CLOCK, VALUE, TIME, TIME_CLOCK, NOTE] = [0, 1, 2, 3, 4, 5];
/** What an empty row is made of. SD cards pad a file with zeros, and DOS ends it with 0x1a. */
const FILLER = byteSet(' \t,;\0\x1a');

/** Reads the chosen columns of every row. Plain rows are read as bytes, and only the odd ones as text. */
export class RowReader {
  readonly values: SampleBuffer;
  readonly times: TimeColumn | undefined;
  readonly skipped = new Skipped('line');
  /** The filled cells of the column of notes, by row. */
  readonly notes: { row: number; text: string }[] = [];
  /** The file ends within a row. */
  isCutOff = false;
  private readonly splitter: Splitter;
  private readonly roles: Uint8Array;
  private readonly marks: Uint8Array;
  /** The `ecg:` that stands before each number of a column. */
  private readonly prefixes: Uint8Array[];
  private readonly minCells: number;
  private readonly odd: OddRows;
  private readonly bare: BareTable | null;
  private line: number;

  constructor(
    private readonly layout: Layout,
    choice: Choice<TableColumn>,
    rowEstimate: number,
    private readonly extras: Extras,
  ) {
    const { columns } = layout;
    const { value, time } = choice;
    this.values = new SampleBuffer(rowEstimate * (extras.packet?.length ?? 1));
    this.times = time && new TimeColumn(time.isClock);
    this.splitter = new Splitter(layout.dialect);
    this.roles = Uint8Array.from(columns, (column, index) => {
      if (column === value) return VALUE;
      if (column === time) return column.isClock ? TIME_CLOCK : TIME;
      return column.isClock ? OTHER_CLOCK : index === extras.noteColumn ? NOTE : OTHER;
    });
    const { separator, commaColumns } = layout.dialect;
    this.marks = Uint8Array.from(columns, ({ mark }, index) =>
      (separator === ',' && !commaColumns.includes(index) ? '.' : mark).charCodeAt(0),
    );
    this.prefixes = columns.map(({ label }) => new TextEncoder().encode(label && `${label}:`));
    // A decimal comma in quotes is read as text, so a point there cannot be taken for the mark.
    const quotedComma =
      separator === ',' && commaColumns.length === 0 && [value, time].some((one) => one?.mark === ',');
    this.minCells =
      quotedComma || extras.packet
        ? Number.POSITIVE_INFINITY
        : Math.max(layout.minCells, 1 + this.roles.findLastIndex((role) => role >= VALUE && role < NOTE));
    this.odd = new OddRows(layout, choice, extras, {
      add: (value, time) => this.add(value, time),
      note: (text) => this.notes.push({ row: this.values.length, text }),
      endedInSeparator: () => this.splitter.endedInSeparator(),
    });
    const isBare =
      this.minCells <= columns.length &&
      commaColumns.length === 0 &&
      columns.every(({ kind, label }, index) => kind === 'number' && !label && index !== extras.noteColumn);
    this.bare = isBare
      ? {
          separator: separator.charCodeAt(0),
          marks: this.marks,
          valueColumn: this.roles.indexOf(VALUE),
          timeColumn: this.roles.indexOf(TIME),
          values: this.values,
          times: this.times,
        }
      : null;
    this.line = layout.linesAbove;
  }

  read(source: ByteSource, onProgress: ReadOptions['onProgress']): void {
    for (let offset = this.layout.offset; offset < source.size; ) {
      const piece = source.read(offset, PIECE_BYTES);
      if (piece.length === 0) break;
      const wholeLines = piece.lastIndexOf(LINE_FEED) + 1 || piece.lastIndexOf(RETURN) + 1;
      const length = wholeLines || piece.length;
      offset += length;
      if (wholeLines === 0 && offset >= source.size) this.readLastLine(piece);
      else this.readLines(piece.subarray(0, length));
      onProgress?.(offset / source.size);
    }
  }

  private readLines(piece: Uint8Array): void {
    const cursor = this.splitter.cursor.load(piece);
    const { bytes } = cursor;
    while (cursor.at < piece.length) {
      const bareRows = this.bare ? readBareRows(cursor, piece.length, this.bare) : 0;
      this.line += bareRows;
      if (bareRows > 0) continue;
      const start = cursor.at;
      this.line++;
      if (!isLineEnd(bytes[start]) && !this.readPlainRow()) {
        cursor.at = start;
        cursor.skip(FILLER);
        if (!isLineEnd(bytes[cursor.at])) {
          cursor.at = start;
          if (!this.odd.read(this.splitter.cells()))
            this.skipped.add(this.line, bytes.subarray(start, cursor.at));
        }
      }
      cursor.at += bytes[cursor.at] === RETURN && bytes[cursor.at + 1] === LINE_FEED ? 2 : 1;
    }
  }

  /** With no line end after it, a row may have lost digits. That shows where all others have as many. */
  private readLastLine(line: Uint8Array): void {
    if (line.every((byte) => FILLER[byte])) return;
    const cells = this.splitter.split(line);
    const column = this.layout.columns[cells.length - 1];
    const decimals = ({ text }: Cell): number => /[.,]\d*$/.exec(text)?.[0].length ?? 0;
    const last = cells[cells.length - 1];
    const isShort =
      last.kind === 'number' && column?.cells.slice(0, -1).every((cell) => decimals(cell) > decimals(last));
    this.line++;
    const lacksCells = cells.length < this.layout.minCells && last.kind !== 'missing' && !this.extras.packet;
    if (isShort || lacksCells || !this.odd.read(cells)) {
      if (/^[-+\d]/.test(cells[0].text)) this.isCutOff = true;
      else this.skipped.add(this.line, line);
    }
  }

  private readPlainRow(): boolean {
    const { splitter, roles } = this;
    const { cursor } = splitter;
    let value = Number.NaN;
    let time = Number.NaN;
    let column = 0;
    cursor.skip(splitter.padding);
    for (let more = true; more; column++) {
      if (column === roles.length) return false;
      const role = roles[column];
      if (role === VALUE || role === TIME) {
        if (role === VALUE && !Number.isNaN(time) && splitter.atCellEnd()) cursor.value = Number.NaN;
        else if (!this.readNumber(column)) return false;
        if (role === VALUE) value = cursor.value;
        else time = cursor.value;
      } else if (role === TIME_CLOCK || role === OTHER_CLOCK) {
        if (!splitter.readClock()) return false;
        if (role === TIME_CLOCK) time = cursor.value;
        more = splitter.leaveClock();
        continue;
      } else if (role === OTHER) splitter.skipCell(column);
      else if (!splitter.atCellEnd()) return false;
      more = splitter.leaveCell();
    }
    if (column < this.minCells) return false;
    this.add(value, time);
    return true;
  }

  private readNumber(column: number): boolean {
    const { splitter } = this;
    const { cursor } = splitter;
    const prefix = this.prefixes[column];
    for (let at = 0; at < prefix.length; at++) if (cursor.bytes[cursor.at++] !== prefix[at]) return false;
    if (!readDecimal(cursor, this.marks[column])) {
      const isWrapped = splitter.wrapping[cursor.bytes[cursor.at]] === 1;
      cursor.skip(splitter.wrapping);
      if (cursor.bytes[cursor.at] === EXCLAMATION) {
        cursor.at++;
        cursor.value = Number.NaN;
      } else if (!readDecimal(cursor, this.marks[column])) return false;
      // The separator may stand within the quotes, as in "1,401".
      if (isWrapped && splitter.atCellEnd()) return false;
    }
    if (splitter.atCellEnd()) return true;
    cursor.skip(splitter.wrapping);
    return splitter.atCellEnd();
  }

  /** False if a value is lost, because it comes before any time. */
  private add(value: number, time: number): boolean {
    if (this.times?.add(time) === false) return Number.isNaN(value);
    this.values.push(value);
    return true;
  }
}
