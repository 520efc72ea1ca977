import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadSettings } from '../../../src/main/settings/settings-file.ts';
import { SettingsStore } from '../../../src/main/settings/settings-store.ts';
import { DEFAULT_SETTINGS, isRecord } from '../../../src/protocol/settings.ts';
import { settingsSchema } from '../../../src/protocol/settings-schema.ts';
import { assertProperty } from '../../support/fuzz.ts';
import { scratchDir } from '../../support/scratch.ts';

function fileWith(text) {
  const path = join(scratchDir(), 'settings.json');
  if (text !== undefined) writeFileSync(path, text);
  return path;
}

const keyPaths = (value) =>
  isRecord(value)
    ? Object.entries(value).flatMap(([key, inner]) => [
        [key],
        ...keyPaths(inner).map((path) => [key, ...path]),
      ])
    : [];

describe('the settings file', () => {
  it('opens a file of version 1 whole', () => {
    const { version, ...stored } = JSON.parse(readFileSync('fixtures/settings-version-1.json', 'utf8'));
    expect(version).toBe(1);
    const { settings, problem } = loadSettings('fixtures/settings-version-1.json');
    expect(problem).toBeUndefined();
    expect(settings).toMatchObject(stored);
  });

  it('gives the defaults, and no complaint, on the first run', () => {
    expect(loadSettings(fileWith())).toEqual({ settings: DEFAULT_SETTINGS });
  });

  it('keeps the good values beside a bad one, names it, and keeps a copy', () => {
    const text = JSON.stringify({ version: 1, display: { windowS: -1, invert: true } });
    const path = fileWith(text);
    const { settings, problem } = loadSettings(path);
    expect(settings.display).toMatchObject({ windowS: 10, invert: true });
    expect(problem).toContain('display.windowS');
    expect(readFileSync(`${path}.bak`, 'utf8')).toBe(text);
  });

  it.each(['', '{"version": 1, "sou', '[]', 'null'])('falls back on the defaults for %j', (text) => {
    expect(loadSettings(fileWith(text))).toEqual({
      settings: DEFAULT_SETTINGS,
      problem: expect.stringContaining('A copy is in'),
    });
  });

  it('gives valid settings whatever stands at whichever key', () => {
    const path = fileWith();
    const check = (keys, value) => {
      writeFileSync(path, JSON.stringify(keys.reduceRight((inner, key) => ({ [key]: inner }), value)));
      expect(settingsSchema.safeParse(loadSettings(path).settings).success).toBe(true);
    };
    assertProperty(fc.property(fc.constantFrom(...keyPaths(DEFAULT_SETTINGS)), fc.jsonValue(), check));
  });

  it('gives valid settings whatever is spliced into its text, and keeps a copy if it complains', () => {
    const path = fileWith();
    const whole = JSON.stringify({ version: 1, ...DEFAULT_SETTINGS });
    const word = fc.oneof(fc.constantFrom('1e999', '-', '"__proto__":{},', '['.repeat(9999)), fc.string());
    const check = (at, removed, added) => {
      const text = whole.slice(0, at) + added + whole.slice(at + removed);
      writeFileSync(path, text);
      const { settings, problem } = loadSettings(path);
      expect(settingsSchema.parse(settings)).toEqual(settings);
      if (problem) expect(readFileSync(`${path}.bak`, 'utf8')).toBe(text);
    };
    assertProperty(fc.property(fc.nat(whole.length), fc.nat(4), word, check));
  });
});

describe('the settings store', () => {
  it("saves changes for their owner alone, without the command line's values", () => {
    const path = fileWith();
    const store = new SettingsStore(path, { source: 'udp' }, expect.unreachable);
    expect(store.change({ record: false })).toMatchObject({ source: 'udp', record: false });
    store.flush();
    expect(loadSettings(path)).toEqual({ settings: { ...DEFAULT_SETTINGS, record: false } });
    expect(statSync(path).mode & 0o777).toBe(0o600);
  });

  it('refuses a whole change for one bad value, and names it', () => {
    const store = new SettingsStore(fileWith(), {}, expect.unreachable);
    const patch = { record: false, engine: { limits: { lowBpm: 90, highBpm: 80 } } };
    expect(() => store.change(patch)).toThrow(/engine.limits .*below the high one/);
    expect(store.current).toEqual(DEFAULT_SETTINGS);
  });

  it('applies a change that cannot be saved, and says so', () => {
    const problems = [];
    const store = new SettingsStore(join(fileWith('{}'), 'below-a-file'), {}, (text) => problems.push(text));
    store.change({ record: false });
    store.flush();
    expect(store.current.record).toBe(false);
    expect(problems.at(-1)).toContain('could not be saved');
  });
});
