import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { analyzeSignal } from '../../src/dsp/engine/analyze.ts';
import { durationS } from '../../src/dsp/signal.ts';
import { RateNeededError } from '../../src/formats/input-error.ts';
import { openRecording } from '../../src/main/files/open.ts';
import { DATA_DIR, describeNeeding } from '../support/needs.ts';

const open = (path, options) => openRecording(join(DATA_DIR, path), options);

describeNeeding(['data'], 'files as hobbyists saved them', () => {
  // The heart rates are those that three other detectors agree on.
  it.each([
    ['arduino-ehealth-micros-volts.csv', 256, 14, 82.5],
    ['arduino-ehealth-qrs-column.csv', 256, 7, 75.7],
    ['rpi-ads1115-comment-header.txt', 141, undefined, 62.8],
    ['soundcard-1opamp.wav', 1000, 55, 73],
    ['heartpy-e0103.csv', 250, 120, 59.7, { rateHz: 250 }],
    ['polar-sensor-logger-SYNTHETIC.txt', 130, 60, 59.6],
  ])('%s is at %d Hz and gives the right beats', (name, rateHz, beatCount, bpm, options) => {
    const recording = open(`wild/${name}`, options);
    expect(recording.segments).toHaveLength(1);
    expect(Math.abs(recording.segments[0].rateHz / rateHz - 1)).toBeLessThan(0.01);
    const { beats, heartRate } = analyzeSignal(recording);
    if (beatCount) expect(Math.abs(beats.length - beatCount)).toBeLessThanOrEqual(1);
    expect(Math.abs(heartRate.meanBpm - bpm)).toBeLessThan(1);
  });

  it('warns where the header and the timestamps disagree', () => {
    expect(open('wild/rpi-ads1115-comment-header.txt').warnings[0]).toMatch(
      /says 200 Hz, but its timestamps give 141/,
    );
  });

  it('asks for the rate of one bare column', () => {
    expect(() => open('wild/heartpy-e0103.csv')).toThrow(RateNeededError);
  });

  it('finds the signal and its unit among three time columns', () => {
    expect(open('wild/polar-sensor-logger-SYNTHETIC.txt')).toMatchObject({
      scale: { unit: 'uV', mvPerUnit: 0.001 },
      reading: { channels: ['ecg [uV]'] },
      warnings: [],
    });
  });

  it('opens a slow and irregular log with a warning, and gives no heart rate', () => {
    const recording = open('wild/ad8232-pico-epoch-seconds.csv');
    expect(recording.warnings.join()).toMatch(/uneven/);
    expect(analyzeSignal(recording).heartRate.meanBpm).toBe(null);
  });
});

describeNeeding(['data'], "PhysioNet's records", () => {
  it.each(['cudb', 'cpsc2021'])('every record of %s passes its checksum', (folder) => {
    const names = readdirSync(join(DATA_DIR, folder)).filter((name) => name.endsWith('.hea'));
    expect(names.length).toBeGreaterThan(10);
    expect(names.flatMap((name) => open(`${folder}/${name}`).warnings)).toEqual([]);
  });

  it('MIT-BIH 100 has its two leads and 2273 beats', () => {
    const { segments, beats, warnings, reading } = open('mitdb/100.hea');
    expect([segments[0].samples.length, segments[0].samples[0], beats.length]).toEqual([
      650_000, -0.145, 2273,
    ]);
    expect([reading.channels, warnings]).toEqual([['MLII', 'V5'], []]);
    expect(open('mitdb/100', { channel: 'V5' }).segments[0].samples[0]).toBe(-0.065);
  });

  it('MIT-BIH 105 has no RR interval across its four unreadable spans', () => {
    const [, ...beats] = open('mitdb/105.hea').beats;
    const afterBreaks = beats.filter(({ followsPrevious }) => !followsPrevious);
    expect(afterBreaks.map(({ timeS }) => Math.floor(timeS))).toEqual([1205, 1313, 1330, 1654]);
  });

  it('a MATLAB file is read past its own header', () => {
    expect(open('cinc2017/A00001.hea').segments[0].samples[0]).toBe(-0.127);
  });

  it('a record of annotations alone is refused', () => {
    expect(() => open('afdb/00735.hea')).toThrow(/no signal/);
  });
});

describeNeeding(['data'], "other programs' EDF and BDF files", () => {
  it.each([
    ['test_generator.edf', 'sine 8 Hz', 8],
    ['test_generator.bdf', 'sine 5Hz', 5],
    ['test_generator_datarec_generator_0_5.bdf', 'sine 10Hz', 10],
  ])('%s holds the wave that the label %s names', (name, channel, waveHz) => {
    const recording = open(`edf/${name}`, { channel });
    const { samples } = recording.segments[0];
    const middle = samples.reduce((a, b) => a + b) / samples.length;
    const rises = samples.filter((value, at) => value > middle && samples[at - 1] <= middle).length;
    expect(rises / durationS(recording)).toBeCloseTo(waveHz, 1);
    expect(recording.warnings).toEqual([]);
  });

  it('a sleep recording has the signals of its reference', () => {
    const reference = JSON.parse(readFileSync(join(DATA_DIR, 'edf/short_psg_header_reference.json'), 'utf8'));
    const { reading, segments } = open('edf/short_psg.edf');
    expect(reading.channels).toEqual(
      reference.map(({ label }) => label).filter((label) => label !== 'EDF Annotations'),
    );
    expect(segments[0].rateHz).toBe(reference[0].sampling_frequency);
  });

  it('annotations in UTF-8 and a start within a second are kept', () => {
    expect(
      open('edf/test_utf8.edf')
        .marks.map(({ text }) => text)
        .join(),
    ).toMatch(/\p{Script=Han}/u);
    expect(open('edf/test_subsecond.edf').startedAtMs % 1000).toBe(395);
  });

  it('a hypnogram is refused', () => {
    expect(() => open('edf/SC4001EC-Hypnogram.edf')).toThrow(/no signal, only annotations/);
  });
});
