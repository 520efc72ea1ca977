import { timeUnitOf } from '../series/time-units.ts';
import { knownUnit } from '../units.ts';
import { parseClock } from './clock.ts';

export type DecimalMark = '.' | ',';

/** What one cell of a table holds. */
export interface Cell {
  kind: 'number' | 'clock' | 'missing' | 'text';
  /** Without quotes or padding; of a number, only the number. */
  text: string;
  /** The `ecg` and the `mV` of `ecg: 0.5 mV`. */
  label: string;
  unit: string;
  /** The number stood in round brackets. */
  isBracketed?: boolean;
}

/** How sketches, Python, R, Excel and PhysioNet's tools write "no reading". */
const MISSING =
  /^(|!+|-+|\.|\?|[-+]?(nan|inf|infinity|∞)|ovf|n\/?a|null|none|#[\p{L}/0]+[!?]?|leads?[ _-]?off\W*)$/iu;
const NUMBER =
  /^(?:>?([\p{L}_][^:=,;]{0,40})[:=]\s*)?([-+]?(?:\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d*)?|[.,]?\d[\d.,]*)(?:e[-+]?\d+)?|!|nan)\s?(\p{L}{1,12})?$/iu;
const PLAIN_NUMBER = /^-?\d{1,30}(\.\d{1,30})?$/;
const MAX_CELL_CHARACTERS = 200;

export function parseCell(raw: string): Cell {
  if (PLAIN_NUMBER.test(raw)) return { kind: 'number', text: raw, label: '', unit: '' };
  const text = unwrap(raw.slice(0, MAX_CELL_CHARACTERS));
  const plain = (kind: Cell['kind']): Cell => ({ kind, text, label: '', unit: '' });
  if (MISSING.test(text)) return plain('missing');
  if (!Number.isNaN(parseClock(text))) return plain('clock');
  const match = NUMBER.exec(
    text
      .normalize('NFKC')
      .replace('\u2212', '-')
      .replace(/^([\d.,]+)-$/, '-$1'),
  );
  if (!match) return plain('text');
  const [, label = '', digits, unit = ''] = match;
  if (unit && !knownUnit(unit) && !timeUnitOf(unit)) return plain('text');
  if (MISSING.test(digits)) return plain('missing');
  if (Number.isNaN(parseNumber(digits, '.')) && Number.isNaN(parseNumber(digits, ','))) return plain('text');
  return { kind: 'number', text: digits, label: label.trim(), unit, isBracketed: /\(.*\)/.test(raw) };
}

/** Takes off quotes, brackets that hold no unit, and the `b'512\r\n'` that Python prints for bytes. */
function unwrap(text: string): string {
  const bare = text
    .trim()
    .replace(/^b'|(\\[rn])+'?$/g, '')
    .replace(/^["']|["']$/g, '')
    .trim();
  return /^[[(]?[-+\d.]/.test(bare) ? bare.replace(/^[[(]|[\]);:]$/g, '') : bare;
}

const GROUPED = { '.': /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.|$)/, ',': /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,|$)/ };

/** The other mark parts thousands where it can, and is otherwise taken as decimal too. */
function parseNumber(digits: string, mark: DecimalMark): number {
  const ungrouped = GROUPED[mark].test(digits) ? digits.replaceAll(mark === '.' ? ',' : '.', '') : digits;
  const value = Number(ungrouped.replace(/[ '’]/g, '').replace(',', '.'));
  return Number.isFinite(value) ? value : Number.NaN;
}

export function cellValue(cell: Cell | undefined, mark: DecimalMark, bracketsNegate = false): number {
  if (cell?.kind === 'number')
    return (bracketsNegate && cell.isBracketed ? -1 : 1) * parseNumber(cell.text, mark);
  return cell?.kind === 'clock' ? parseClock(cell.text) : Number.NaN;
}

/** The mark that a column's numbers prove. `1,234` proves nothing, unless plain hundreds stand beside it. */
export function provenMark(numbers: string[]): DecimalMark | undefined {
  const votes = { '.': 0, ',': 0 };
  const doubtful = { '.': 0, ',': 0 };
  let hundreds = 0;
  for (const digits of numbers) {
    const last = /[.,](?=[^.,]*$)/.exec(digits)?.[0] as DecimalMark | undefined;
    if (!last) hundreds += /^-?\d{3}$/.test(digits) ? 1 : 0;
    else if (/^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) doubtful[last]++;
    else votes[digits.indexOf(last) === digits.lastIndexOf(last) ? last : otherMark(last)]++;
  }
  if (votes['.'] + votes[','] > numbers.length / 100) return votes[','] > votes['.'] ? ',' : '.';
  const usual = doubtful[','] > doubtful['.'] ? ',' : '.';
  return doubtful[usual] > 0 && hundreds > numbers.length / 100 ? otherMark(usual) : undefined;
}

function otherMark(mark: DecimalMark): DecimalMark {
  return mark === '.' ? ',' : '.';
}
