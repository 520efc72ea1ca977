import { type Doubles, doubles } from './doubles.ts';

/** A classifier with one hidden layer of rectified units. The scaling of its inputs is folded in. */
export interface NetworkWeights {
  inputs: number;
  /** For each hidden unit in turn: its bias, a weight for each input, and its weight in the output. */
  units: readonly number[];
  outputBias: number;
}

/** Fills `sums` with each hidden unit's input, four at a time: one sum alone waits on each addition. */
export function sumUnits(
  units: ArrayLike<number>,
  inputs: number,
  features: ArrayLike<number>,
  sums: Doubles,
): void {
  const stride = inputs + 2;
  const last = sums.length - 1;
  for (let unit = 0; unit <= last; unit += 4) {
    const second = Math.min(unit + 1, last);
    const third = Math.min(unit + 2, last);
    const fourth = Math.min(unit + 3, last);
    let atA = unit * stride;
    let atB = second * stride;
    let atC = third * stride;
    let atD = fourth * stride;
    let a = units[atA];
    let b = units[atB];
    let c = units[atC];
    let d = units[atD];
    for (let i = 0; i < inputs; i++) {
      const feature = features[i];
      a += units[++atA] * feature;
      b += units[++atB] * feature;
      c += units[++atC] * feature;
      d += units[++atD] * feature;
    }
    sums[unit] = a;
    sums[second] = b;
    sums[third] = c;
    sums[fourth] = d;
  }
}

export class Network {
  private readonly inputs: number;
  private readonly units: readonly number[];
  private readonly outputBias: number;
  private readonly sums: Doubles;

  constructor({ inputs, units, outputBias }: NetworkWeights) {
    this.inputs = inputs;
    this.units = units;
    this.outputBias = outputBias;
    this.sums = doubles(units.length / (inputs + 2));
  }

  /** The natural logarithm of the odds that these features belong to the class. */
  logOdds(features: ArrayLike<number>): number {
    const { inputs, units, sums } = this;
    sumUnits(units, inputs, features, sums);
    let output = this.outputBias;
    for (let unit = 0; unit < sums.length; unit++) {
      // Twice the rectified sum, with no branch to mispredict.
      output += 0.5 * (sums[unit] + Math.abs(sums[unit])) * units[(unit + 1) * (inputs + 2) - 1];
    }
    return output;
  }
}
