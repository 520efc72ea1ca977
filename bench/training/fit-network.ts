import { type Doubles, doubles } from '../../src/dsp/doubles.ts';
import { type NetworkWeights, sumUnits } from '../../src/dsp/network.ts';
import { Random } from '../../src/dsp/synth/random.ts';

export interface Example {
  features: ArrayLike<number>;
  positive: boolean;
  /** How often the example is drawn, relative to the others. */
  weight: number;
}

export interface FitOptions {
  hiddenUnits: number;
  steps: number;
  /** The share by which weights shrink in a step, relative to the learning rate. */
  weightDecay: number;
  seed: number;
  /** At the first step; it falls evenly to zero. Long fits do better with less than the default. */
  learningRate?: number;
}

const BATCH = 64;
const LEARNING_RATE = 0.01;
/** Adam's memory of the gradient and of its square, as Kingma and Ba advise. */
const MOMENTUM = 0.9;
const POWER_MEMORY = 0.999;
const STORED_DIGITS = 4;

interface Scaling {
  means: number[];
  deviations: number[];
}

interface Workspace {
  gradient: Float64Array;
  activations: Doubles;
}

function scalingOf(examples: readonly Example[]): Scaling {
  const average = (value: (feature: number, i: number) => number): number[] => {
    const sums = new Float64Array(examples[0].features.length);
    for (const { features } of examples)
      for (let i = 0; i < sums.length; i++) sums[i] += value(features[i], i);
    return Array.from(sums, (sum) => sum / examples.length);
  };
  const means = average((feature) => feature);
  const variances = average((feature, i) => (feature - means[i]) ** 2);
  return { means, deviations: variances.map((variance) => Math.sqrt(variance) || 1) };
}

function weightedDraw(examples: readonly Example[], random: Random): () => Example {
  let total = 0;
  const ends = Float64Array.from(examples, ({ weight }) => {
    total += weight;
    return total;
  });
  return () => {
    const target = random.uniform() * total;
    let low = 0;
    for (let high = ends.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (ends[middle] < target) low = middle + 1;
      else high = middle;
    }
    return examples[low];
  };
}

/** Adds one example's gradient of the log loss. `weights` is the units, then the output's bias. */
function addGradient(
  weights: Float64Array,
  x: Float64Array,
  target: number,
  { gradient, activations }: Workspace,
): void {
  const stride = x.length + 2;
  const last = weights.length - 1;
  sumUnits(weights, x.length, x, activations);
  let output = weights[last];
  for (let unit = 0; unit < activations.length; unit++) {
    output += Math.max(0, activations[unit]) * weights[(unit + 1) * stride - 1];
  }
  const error = (1 / (1 + Math.exp(-output)) - target) / BATCH;
  gradient[last] += error;
  for (let unit = 0, at = 0; at < last; unit++, at += stride) {
    if (activations[unit] <= 0) continue;
    const share = error * weights[at + stride - 1];
    gradient[at] += share;
    for (let i = 0; i < x.length; i++) gradient[at + 1 + i] += share * x[i];
    gradient[at + stride - 1] += error * activations[unit];
  }
}

function foldScaling(weights: Float64Array, { means, deviations }: Scaling): NetworkWeights {
  const inputs = means.length;
  const stored = Array.from(weights);
  for (let at = 0; at < stored.length - 1; at += inputs + 2) {
    for (let i = 0; i < inputs; i++) {
      stored[at + 1 + i] /= deviations[i];
      stored[at] -= stored[at + 1 + i] * means[i];
    }
  }
  const rounded = stored.map((value) => Number(value.toFixed(STORED_DIGITS)));
  return { inputs, units: rounded.slice(0, -1), outputBias: rounded[rounded.length - 1] };
}

/** Fits a network by AdamW on the log loss. The same examples and seed give the same weights. */
export function fitNetwork(examples: readonly Example[], options: FitOptions): NetworkWeights {
  const random = new Random(options.seed);
  const draw = weightedDraw(examples, random);
  const scaling = scalingOf(examples);
  const x = new Float64Array(scaling.means.length);
  const size = options.hiddenUnits * (x.length + 2) + 1;
  const weights = Float64Array.from({ length: size }, () => random.normal() / Math.sqrt(x.length));
  const [gradient, velocity, power] = [0, 1, 2].map(() => new Float64Array(size));
  const workspace = { gradient, activations: doubles(options.hiddenUnits) };
  for (let step = 1; step <= options.steps; step++) {
    gradient.fill(0);
    for (let drawn = 0; drawn < BATCH; drawn++) {
      const { features, positive } = draw();
      for (let i = 0; i < x.length; i++) x[i] = (features[i] - scaling.means[i]) / scaling.deviations[i];
      addGradient(weights, x, Number(positive), workspace);
    }
    const rate = (options.learningRate ?? LEARNING_RATE) * (1 - step / options.steps);
    const unbias = Math.sqrt(1 - POWER_MEMORY ** step) / (1 - MOMENTUM ** step);
    for (let i = 0; i < size; i++) {
      velocity[i] += (1 - MOMENTUM) * (gradient[i] - velocity[i]);
      power[i] += (1 - POWER_MEMORY) * (gradient[i] ** 2 - power[i]);
      const move = (unbias * velocity[i]) / (Math.sqrt(power[i]) + 1e-8);
      weights[i] -= rate * (move + options.weightDecay * weights[i]);
    }
  }
  return foldScaling(weights, scaling);
}
