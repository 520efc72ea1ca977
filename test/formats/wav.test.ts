import { describe, expect, it } from 'vitest';
import wavefile from 'wavefile';
import { expectRead, MV, open, samplesOf } from './support.ts';

const scaled = (gain) => MV.map((mv) => Math.round(gain * mv) + 0);
const WORDS = scaled(10_000);
const counts = { values: WORDS, unit: 'counts', rateHz: 1000 };

/** Made by another library, so that we do not only agree with ourselves. */
function sound(channels, { rateHz = 1000, depth = '16', container = 'RIFF' } = {}) {
  const file = new wavefile.WaveFile();
  file.fromScratch(channels.length, rateHz, depth, channels, { container });
  return file;
}
const bytesOf = (file) => Buffer.from(file.toBuffer());
const read = (bytes, options) => open(bytes, options, 'sound.wav');

describe('a WAV file', () => {
  it.each([
    ['16', WORDS, 'counts'],
    ['24', scaled(2e6), 'counts'],
    ['32', scaled(1e9), 'counts'],
    ['32f', MV.map(Math.fround), 'a.u.'],
    ['64', MV, 'a.u.'],
  ])('is read to the last bit at depth %s, in both byte orders', (depth, values, unit) => {
    for (const container of ['RIFF', 'RIFX'])
      expectRead(read(bytesOf(sound([values], { depth, container }))), { values, unit, rateHz: 1000 });
  });

  it('is read at 8 bits, where silence is 128', () => {
    const values = scaled(80);
    expectRead(read(bytesOf(sound([values.map((v) => v + 128)], { depth: '8' }))), { ...counts, values });
  });

  it.each([
    ['toALaw', 'fromALaw'],
    ['toMuLaw', 'fromMuLaw'],
  ])('is read after %s', (encode, decode) => {
    const file = sound([WORDS]);
    file[encode]();
    const recording = read(bytesOf(file));
    file[decode]();
    expect(samplesOf(recording)).toEqual(Array.from(file.getSamples(), (value) => value + 0));
  });

  it.each([250, 8000, 44_100, 192_000])('keeps its rate of %d Hz', (rateHz) => {
    expectRead(read(bytesOf(sound([WORDS], { rateHz }))), { ...counts, rateHz });
  });

  it('gives any of six channels', () => {
    const channels = [1, 2, 3, 4, 5, 6].map((gain) => scaled(1000 * gain));
    const bytes = bytesOf(sound(channels, { depth: '24' }));
    expectRead(read(bytes), { ...counts, values: channels[0] });
    expectRead(read(bytes, { channel: 4 }), { ...counts, values: channels[4] });
  });

  it('opens on the right channel when the left holds only hiss', () => {
    const recording = read(bytesOf(sound([WORDS.map((_, at) => at % 7), WORDS])));
    expectRead(recording, counts);
    expect(recording.reading).toMatchObject({ channels: ['Left', 'Right'], channelIndex: 1 });
  });

  it('may hold other chunks, of odd length too, before and after the samples', () => {
    const bytes = bytesOf(sound([WORDS]));
    const chunk = Buffer.from('JUNK\x03\0\0\0abc\0', 'latin1');
    expectRead(read(Buffer.concat([bytes.subarray(0, 12), chunk, bytes.subarray(12), chunk])), counts);
  });

  it('may lack the pad byte after a chunk of odd length', () => {
    const bytes = bytesOf(sound([WORDS]));
    const chunk = Buffer.from('JUNK\x03\0\0\0abc', 'latin1');
    expectRead(read(Buffer.concat([bytes.subarray(0, 36), chunk, bytes.subarray(36)])), counts);
  });

  it('takes four bytes to a 24-bit sample when the block size says so', () => {
    const values = scaled(2e6);
    const bytes = bytesOf(sound([values], { depth: '32' }));
    bytes.writeUInt16LE(24, bytes.indexOf('fmt ') + 22);
    expectRead(read(bytes), { ...counts, values });
  });

  it('takes the kind of its samples from the subformat when it is extensible', () => {
    const values = MV.map(Math.fround);
    const plain = bytesOf(sound([values], { depth: '32f' }));
    const extension = Buffer.from('1600200004000000' + '0300000000001000800000aa00389b71', 'hex');
    const bytes = Buffer.concat([plain.subarray(0, 36), extension, plain.subarray(plain.indexOf('data'))]);
    bytes.writeUInt32LE(40, 16);
    bytes.writeUInt16LE(0xfffe, 20);
    expectRead(read(bytes), { values, rateHz: 1000 });
  });

  it.each(['RF64', 'BW64'])('takes its length from the ds64 chunk as %s', (container) => {
    const plain = bytesOf(sound([WORDS]));
    plain.writeUInt32LE(0xffffffff, 40);
    const start = Buffer.alloc(48);
    start.write(`${container}\xff\xff\xff\xffWAVEds64\x1c`, 'latin1');
    start.writeUInt32LE(2 * WORDS.length, 28);
    expectRead(read(Buffer.concat([start, plain.subarray(12), Buffer.from('LIST\0\0\0\0')])), counts);
  });

  it.each([0, 0xffffffff])('opens whole when its recorder left the size at %d', (size) => {
    const bytes = bytesOf(sound([WORDS]));
    bytes.writeUInt32LE(size, 40);
    expectRead(read(bytes), counts);
  });

  it('is known by its content under another name', () => {
    expectRead(open(bytesOf(sound([WORDS])), {}, 'ecg.csv'), counts);
  });

  it('is refused when compressed, with the cure', () => {
    const file = sound([WORDS], { rateHz: 8000 });
    file.toIMAADPCM();
    expect(() => read(bytesOf(file))).toThrow(/compressed.*Save it as PCM/);
  });

  it('is refused when it has no samples', () => {
    expect(() => read(bytesOf(sound([WORDS])).subarray(0, 44))).toThrow(/no signal/);
    expect(() => read(bytesOf(sound([WORDS])).subarray(0, 30))).toThrow(/cut off before its samples/);
  });
});
