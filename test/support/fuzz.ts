import { createContext, Script } from 'node:vm';
import fc from 'fast-check';

/** FUZZ_SEED=2 FUZZ_TIMES=50 searches elsewhere, and fifty times as far. */
const seed = Number(process.env.FUZZ_SEED ?? 1);
const times = Number(process.env.FUZZ_TIMES ?? 1);

/** For one case, which takes milliseconds. */
const HANG_MS = 30_000;

// A test's own time limit cannot end a loop that never yields. A script's can.
const script = new Script('work()');
const context = createContext({});

/** A seeded `fc.assert` that also fails, naming the input, when a case hangs before its first `await`. */
export function assertProperty(property, numRuns = 100, hangMs = HANG_MS) {
  const guarded = Object.create(property);
  guarded.run = (values) => {
    context.work = () => property.run(values);
    try {
      return script.runInContext(context, { timeout: hangMs });
    } catch (cause) {
      throw new Error(`Hung on ${fc.stringify(values)}`, { cause });
    }
  };
  return fc.assert(guarded, { seed, numRuns: numRuns * times, includeErrorInReport: true });
}
