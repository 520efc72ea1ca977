import { asciiOf, decodeText, encodeWithin, viewOf } from '../byte-source.ts';

export interface Annotation {
  sample: number;
  /** The mnemonic, such as `N`, `V` or `+`. */
  symbol: string;
  /** From -128 to 127. On a noise mark it says which signals are bad. */
  subtype: number;
  /** The attached text, such as `(AFIB`; empty if there is none. */
  aux: string;
}

/** The mnemonic of each annotation code, from ecgcodes.h. A space marks an unused code. */
const SYMBOLS = ' NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r';

// The pseudo-codes of the MIT format, annot(5).
const SKIP = 59;
const SUB = 61;
const AUX = 63;
const MAX_INTERVAL = 1023;
const MAX_AUX_BYTES = 255;

/** The other format of annot(5): blocks of 16 bytes, which start with a null and one of its letters. */
export function isAhaFormat(bytes: Uint8Array): boolean {
  return bytes.length % 16 === 0 && bytes[0] === 0 && /[EFNOPQRUV]/.test(asciiOf(bytes, 1, 2));
}

/** Reads an annotation file in the MIT format, as far as it goes. */
export function readAnnotations(bytes: Uint8Array, onCutOff?: () => void): Annotation[] {
  const view = viewOf(bytes);
  const annotations: Annotation[] = [];
  let sample = 0;
  let last: Annotation | undefined;
  for (let at = 0; at + 2 <= bytes.length; ) {
    const word = view.getUint16(at, true);
    if (word === 0) return annotations;
    const code = word >> 10;
    const value = word & MAX_INTERVAL;
    at += 2;
    if (code === SKIP) {
      if (at + 4 > bytes.length) break;
      sample += (view.getInt16(at, true) << 16) | view.getUint16(at + 2, true);
      at += 4;
    } else if (code === SUB) {
      if (last) last.subtype = (value << 24) >> 24;
    } else if (code === AUX) {
      if (last) last.aux = decodeText(bytes.subarray(at, at + value)).split('\0')[0];
      at += value + (value & 1);
    } else if (code < SKIP) {
      sample += value;
      last = { sample, symbol: SYMBOLS[code]?.trim() || `[${code}]`, subtype: 0, aux: '' };
      if (code > 0) annotations.push(last);
    }
  }
  if (bytes.length > 0) onCutOff?.();
  return annotations;
}

/** The MIT format's bytes for annotations in time order. */
export function writeAnnotations(annotations: Annotation[]): Uint8Array<ArrayBuffer> {
  const bytes: number[] = [];
  const putWord = (word: number): number => bytes.push(word & 0xff, (word >> 8) & 0xff);
  let previous = 0;
  for (const { sample, symbol, subtype, aux } of annotations) {
    const interval = sample - previous;
    previous = sample;
    if (interval > MAX_INTERVAL) [SKIP << 10, interval >> 16, interval].forEach(putWord);
    putWord((SYMBOLS.indexOf(symbol) << 10) | (interval > MAX_INTERVAL ? 0 : interval));
    if (subtype) putWord((SUB << 10) | (subtype & MAX_INTERVAL));
    if (aux) {
      const text = encodeWithin(aux, MAX_AUX_BYTES);
      putWord((AUX << 10) | text.length);
      bytes.push(...text, ...(text.length & 1 ? [0] : []));
    }
  }
  putWord(0);
  return Uint8Array.from(bytes);
}
