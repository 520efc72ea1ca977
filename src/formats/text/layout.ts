import { namesEcg } from '../channels.ts';
import { InputError } from '../input-error.ts';
import type { Stated } from '../series/assemble.ts';
import type { Column } from '../series/columns.ts';
import { mostCommon } from '../statistics.ts';
import { type Cell, cellValue, type DecimalMark, provenMark } from './cell.ts';
import { parseMomentMs } from './clock.ts';
import { areQuotedWhole, findCommaColumns, findSeparator, hasNumber } from './dialect.ts';
import type { TextSource } from './encoding.ts';
import { findNames, splitNames } from './header.ts';
import { readMetadata } from './metadata.ts';
import { readOpenSignals } from './opensignals.ts';
import type { Line, LineSample } from './sample-lines.ts';
import { type Dialect, Splitter } from './splitter.ts';

/** What the cells of a column usually are. */
interface Shape {
  kind: Cell['kind'];
  label: string;
}

export interface TableColumn extends Column, Shape {
  mark: DecimalMark;
  /** A spreadsheet's accounting style puts brackets around the negative numbers, and only those. */
  bracketsNegate: boolean;
  /** The cells of the sampled rows. */
  cells: Cell[];
}

export interface Layout {
  dialect: Dialect;
  /** Where the first row starts, and how many lines stand above it. */
  offset: number;
  linesAbove: number;
  columns: TableColumn[];
  /** A row with fewer cells has lost some. */
  minCells: number;
  stated: Stated;
}

/** Works out from a sample of its lines how a table is laid out. */
export function findLayout(source: TextSource, sample: LineSample): Layout {
  const isQuotedWhole = areQuotedWhole(sample.head);
  const separator = findSeparator(sample.all, isQuotedWhole);
  let table = tabulate(source, sample, { separator, commaColumns: [], isQuotedWhole });
  if (separator === ',') {
    const commaColumns = findCommaColumns(table.rows, headerWidth(table.above));
    if (commaColumns.length > 0) table = tabulate(source, sample, { separator, commaColumns, isQuotedWhole });
  }
  const { dialect, offset, linesAbove, minCells, shapes, rows, above } = table;
  const openSignals = readOpenSignals(above);
  const names = openSignals?.names ?? findNames(above, separator, shapes.length);
  const columns = describeColumns(rows, shapes, names);
  // A column that says the same in every row is a statement too.
  const constants = columns
    .filter(({ name, cells }) => name && cells.every(({ text }) => text === cells[0].text))
    .map(({ name, cells }) => `${name}: ${cells[0].text}`);
  const firstClock = columns.find(({ kind }) => kind === 'clock')?.cells[0].text ?? '';
  const day = rows[0].find(({ text }) => /^\d{4}-\d\d-\d\d$/.test(text))?.text;
  const stated = openSignals?.stated ?? readStated(above, names, constants);
  stated.startedAtMs = parseMomentMs(day ? `${day} ${firstClock}` : firstClock) ?? stated.startedAtMs;
  return { dialect, offset, linesAbove, columns, minCells, stated };
}

/** A name may give the rate of all columns, but its unit is its own. */
function readStated(above: string[], names: string[], constants: string[]): Stated {
  const isHeader = (line: string): boolean => names.length > 1 && names.every((name) => line.includes(name));
  const { unit } = readMetadata([
    ...above.filter((line) => !isHeader(line)),
    ...constants.filter((line) => !/\d$/.test(line)),
  ]);
  return { ...readMetadata([...above, ...names, ...constants]), unit };
}

interface Table extends Pick<Layout, 'dialect' | 'offset' | 'linesAbove' | 'minCells'> {
  shapes: Shape[];
  rows: Cell[][];
  /** The lines above the rows that are not blank. */
  above: string[];
}

function tabulate(source: TextSource, { head, all }: LineSample, dialect: Dialect): Table {
  const splitter = new Splitter(dialect);
  const split = all.map(({ bytes }) => splitter.split(bytes));
  const candidates = split.filter(hasNumber);
  const widths = candidates.map(({ length }) => length).sort((a, b) => a - b);
  const usualWidth = mostCommon(widths) ?? 0;
  const minCells = Math.min(usualWidth, widths[Math.floor(widths.length / 5)] ?? 0);
  const width = Math.max(usualWidth, widths[Math.floor(widths.length * 0.8)] ?? 0);
  const shapes = Array.from({ length: width }, (_, column) => shapeOf(candidates, column));
  // Some loggers add cells to a row now and then, such as the heart rate at a beat.
  const maxCells = Math.max(width + 1, widths.at(-3) ?? 0);
  const fits = split.map(
    (cells) => cells.length >= minCells && cells.length <= maxCells && fitsShapes(cells, shapes),
  );
  const isRow = split.map(
    (cells, index) => fits[index] || isLeadOff(cells.slice(cells[0].kind === 'clock' ? 1 : 0)),
  );
  const startsRows = (index: number): boolean => {
    const next = isRow.slice(index, index + 8);
    return isRow[index] && next.filter(Boolean).length >= next.length / 3 && !areNumberedNames(split, index);
  };
  const first = head.findIndex((_, index) => startsRows(index));
  const rows = split.filter((cells, index) => index >= first && fits[index] && hasNumber(cells));
  if (first < 0 || rows.length < 2) {
    throw new InputError(
      'The file holds no signal: it has no rows of numbers. Choose a file with ECG samples.',
    );
  }
  const { offset }: Line = head[isGarbledRow(split, first - 1) ? first - 1 : first];
  const lines = source.text(0, offset).split(/\r\n?|\n/);
  const above = lines
    .filter((line) => /[^\s,;"]/.test(line))
    .map((line) => (dialect.isQuotedWhole ? line.slice(1, -1) : line));
  return { dialect, offset, linesAbove: lines.length - 1, minCells, shapes, rows, above };
}

function shapeOf(rows: Cell[][], column: number): Shape {
  const cells = rows.map((row) => row[column]).filter((cell) => cell && cell.kind !== 'missing');
  const kind = mostCommon(cells.map((cell) => cell.kind)) ?? 'number';
  // Plotters take several series on lines of their own, each with its label.
  const labels = cells.filter((cell) => cell.kind === kind).map(({ label }) => label);
  const ecgLabels = labels.filter(namesEcg);
  return { kind, label: mostCommon(ecgLabels.length > labels.length / 8 ? ecgLabels : labels) ?? '' };
}

function fitsShapes(cells: Cell[], shapes: Shape[]): boolean {
  const agrees = (cell: Cell, { kind, label }: Shape): boolean => cell.kind === kind && cell.label === label;
  const read = shapes
    .map((shape, column) => ({ shape, cell: cells[column] }))
    .filter(
      ({ shape, cell }) =>
        cell && cell.kind !== 'missing' && (shape.kind === 'number' || shape.kind === 'clock'),
    );
  return read.length > 0 && read.every(({ cell, shape }) => agrees(cell, shape));
}

/** A line that stands for a sample with no reading, such as the AD8232 sketch's `!`. */
export function isLeadOff(cells: Cell[]): boolean {
  return cells.length === 1 && cells[0].kind === 'missing' && /^(!|n|lead)/i.test(cells[0].text);
}

/** Between the names and the rows, a line with a number and a spoilt number is a row, to be reported as skipped. */
function isGarbledRow(split: Cell[][], index: number): boolean {
  const [names, cells] = [split[index - 1], split[index]];
  if (names?.length !== cells?.length || !names || hasNumber(names)) return false;
  const isBare = ({ kind, label, unit }: Cell): boolean => kind === 'number' && !label && !unit;
  return (
    cells.length === split[index + 1].length &&
    cells.some(isBare) &&
    cells.every(({ text }) => /\d/.test(text))
  );
}

/** pandas names unnamed columns 0, 1, 2 and leaves its index without a name. */
function areNumberedNames(split: Cell[][], index: number): boolean {
  const texts = split[index].map(({ text }) => text);
  const names = texts[0] === '' ? texts.slice(1) : texts;
  if (index > 0 || !names.every((text, at) => text === String(at))) return false;
  return texts[0] === '' || (texts.length > 1 && Number(split[1]?.[0].text) === 0);
}

/** Undefined if the last line above the rows is no row of names, such as `Unit,µV`. */
function headerWidth(above: string[]): number | undefined {
  const last = above.at(-1) ?? '';
  const names = splitNames(last, ',');
  const { rateHz, unit } = readMetadata([last]);
  if (
    names.length === 2 &&
    (rateHz || (unit && !/^(t|time|m?s|sample|index|n)\b/i.test(names[0]) && !/[([]/.test(last)))
  )
    return undefined;
  if (names.length === 1) return /^\p{L}[^:=\s]*( ?[([].*)?$/u.test(last) ? 1 : undefined;
  return names.length;
}

function describeColumns(rows: Cell[][], shapes: Shape[], names: string[]): TableColumn[] {
  const none: Cell = { kind: 'missing', text: '', label: '', unit: '' };
  const width = Math.max(shapes.length, Math.min(names.length, shapes.length + 1));
  const table = Array.from({ length: width }, (_, column) => rows.map((row) => row[column] ?? none));
  const numbers = table.map((cells) => cells.filter(({ kind }) => kind === 'number').map(({ text }) => text));
  const marks = numbers.map(provenMark);
  const fileMark = marks.find(Boolean) ?? (numbers.flat().some((text) => text.includes(',')) ? ',' : '.');
  return table.map((cells, column) => {
    const shape = shapes[column] ?? shapeOf(rows, column);
    const mark = marks[column] ?? fileMark;
    // In `ECG: 512 BPM: 70`, parted at spaces, the name is the cell before.
    const before = shapes[column - 1]?.kind === 'text' ? table[column - 1][0].text : '';
    const label =
      shape.label ||
      (/[:=]$/.test(before) || (before.length > 1 && namesEcg(before)) ? before.replace(/[:=]$/, '') : '');
    const unit = mostCommon(cells.map((cell) => cell.unit));
    const name = [names[column] || label, unit && `(${unit})`].filter(Boolean).join(' ');
    const bracketsNegate =
      cells.filter(({ isBracketed }) => isBracketed).length < 0.98 * numbers[column].length;
    const values = shape.kind === 'text' ? [] : cells.map((cell) => cellValue(cell, mark, bracketsNegate));
    return { ...shape, name, mark, bracketsNegate, cells, values, isClock: shape.kind === 'clock' };
  });
}
