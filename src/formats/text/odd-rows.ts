import type { Choice } from '../series/columns.ts';
import { type Cell, cellValue } from './cell.ts';
import { isLeadOff, type Layout, type TableColumn } from './layout.ts';

export interface Extras {
  /** The index of the column whose filled cells are kept, or -1. */
  noteColumn: number;
  /** The columns that hold one sample after another, if a row has several. */
  packet?: TableColumn[];
}

interface Rows {
  /** False if the value is lost. */
  add(value: number, time: number): boolean;
  /** Belongs to the row that is added next. */
  note(text: string): void;
  /** Of the line whose cells are being read. */
  endedInSeparator(): boolean;
}

/** Reads, cell by cell, the lines that are not plain rows: remarks, missing values, units, packets and damage. */
export class OddRows {
  private readonly valueRange: [low: number, high: number];

  constructor(
    private readonly layout: Layout,
    private readonly choice: Choice<TableColumn>,
    private readonly extras: Extras,
    private readonly rows: Rows,
  ) {
    const finite = choice.value.values.filter(Number.isFinite).sort((a, b) => a - b);
    const [low, high] = [finite[Math.floor(finite.length / 500)], finite[Math.floor(finite.length * 0.998)]];
    this.valueRange = [2 * low - high, 2 * high - low];
  }

  /** False if the line is garbled. */
  read(cells: Cell[]): boolean {
    const { columns, minCells } = this.layout;
    const { noteColumn, packet } = this.extras;
    const [first] = cells;
    if (cells.length === 1 && first.text === '' && columns.length > 1) return true;
    // A terminal stamps blank lines too. A table's empty cell leaves its separator behind.
    if (cells.length === 1 && first.kind === 'clock' && !this.rows.endedInSeparator()) return true;
    if (first.kind === 'text' && /^(#|%|\/\/|```)/.test(first.text)) return true;
    if (isLeadOff(cells)) return this.rows.add(Number.NaN, Number.NaN);
    const readCell = (column: TableColumn | undefined): number | undefined => {
      const cell = column && cells[columns.indexOf(column)];
      if (!column || !cell || cell.kind === 'missing') return Number.NaN;
      const value = cellValue(cell, column.mark, column.bracketsNegate);
      return cell.kind === column.kind && cell.label === column.label && !Number.isNaN(value)
        ? value
        : undefined;
    };
    const time = readCell(this.choice.time);
    if (packet) {
      const values = packet.filter((column) => columns.indexOf(column) < cells.length).map(readCell);
      if (time === undefined || values.includes(undefined)) return false;
      return values.every((value = Number.NaN) => this.rows.add(value, time));
    }
    // A stamp and `!`, or a time and an empty cell.
    const isTimedBlank =
      time !== undefined &&
      !Number.isNaN(time) &&
      cells.slice(1).every(({ kind }) => kind === 'missing') &&
      (cells.length > 1 || this.rows.endedInSeparator());
    const value = readCell(this.choice.value);
    if (value === undefined || time === undefined || (cells.length < minCells && !isTimedBlank)) return false;
    // Spare cells are a remark, or a second row run into this one. Then the value has the next row's digits.
    const [low, high] = this.valueRange;
    if (cells.length > columns.length && !(value >= low && value <= high)) return false;
    const note = cells[noteColumn]?.text;
    if (note) this.rows.note(note);
    return this.rows.add(value, time);
  }
}
