import { isDeepStrictEqual } from 'node:util';
import type { SerialTextSettings, SourceStatus } from '../../protocol/sources.ts';
import { textScale } from './front-end.ts';
import { roundRateHz } from './rate-meter.ts';
import { SerialLink } from './serial/link.ts';
import { type OpenPort, openSerialPort } from './serial/open-port.ts';
import { type Condition, statusReporter, waiting } from './serial/status-reporter.ts';
import { LineParser } from './serial-text/line-parser.ts';
import { MIN_MEASURED_HZ, TextClock } from './serial-text/text-clock.ts';
import type { Source, SourceSink } from './source.ts';

const TICK_MS = 250;
/** Two seconds with no sample are reported; an Arduino's bootloader takes a little less. */
const NO_DATA_TICKS = 8;
const QUOTED_CHARS = 40;

/** A board that prints its samples as lines of text, as Arduino sketches do. */
export class SerialTextSource implements Source<SerialTextSettings> {
  readonly offeredRatesHz = [50, 100, 125, 200, 250, 360, 500, 1000];
  private readonly link: SerialLink;
  private readonly report: (status: SourceStatus) => void;
  private timer: NodeJS.Timeout | undefined;
  private parser: LineParser;
  private clock: TextClock;
  private rejectedBefore = 0;
  private ticksSinceByte = 0;
  private ticksSinceValue = 0;
  private flowing = false;

  constructor(
    private settings: SerialTextSettings,
    private readonly sink: SourceSink,
    openPort: OpenPort = openSerialPort,
  ) {
    this.report = statusReporter(sink);
    this.parser = new LineParser(settings.column);
    this.clock = new TextClock(settings.rateHz, textScale(settings), sink);
    this.link = new SerialLink(
      settings,
      {
        opened: () => this.restart(),
        data: (bytes) => this.receive(bytes),
        closed: () => this.clock.flush(),
      },
      openPort,
    );
  }

  start(): void {
    this.link.start();
    this.timer = setInterval(() => this.tick(), TICK_MS);
    this.report(this.status());
  }

  stop(): Promise<void> {
    clearInterval(this.timer);
    this.clock.flush();
    return this.link.stop();
  }

  /** Keeps the port open where it can, as opening it again would reset an Arduino. */
  update(settings: SerialTextSettings): boolean {
    if (settings.path !== this.settings.path || settings.baud !== this.settings.baud) return false;
    const changed = !isDeepStrictEqual(settings, this.settings);
    this.settings = settings;
    if (changed) this.restart();
    return true;
  }

  private restart(): void {
    this.clock.flush();
    this.rejectedBefore += this.parser.rejected;
    this.parser = new LineParser(this.settings.column);
    this.clock = new TextClock(this.settings.rateHz, textScale(this.settings), this.sink);
  }

  private receive(bytes: Uint8Array): boolean {
    this.ticksSinceByte = 0;
    const values = this.parser.push(bytes);
    // The start of a line may be all that came.
    if (values.length === 0) return this.flowing && this.ticksSinceValue < NO_DATA_TICKS;
    this.ticksSinceValue = 0;
    this.flowing = true;
    this.clock.push(values, performance.now());
    return true;
  }

  private tick(): void {
    this.ticksSinceByte++;
    if (++this.ticksSinceValue === NO_DATA_TICKS) this.clock.flush();
    this.report(this.status());
  }

  private status(): SourceStatus {
    return { ...this.condition(), notices: [], rejected: this.rejectedBefore + this.parser.rejected };
  }

  private condition(): Condition {
    const { path, baud } = this.settings;
    const { rateHz, measuredHz, leadOff } = this.clock;
    if (this.link.problem) return { state: 'failed', message: this.link.problem };
    if (this.ticksSinceByte >= NO_DATA_TICKS) {
      return waiting(`No data from ${path}. Check that the sketch is running and prints at ${baud} baud.`);
    }
    if (this.ticksSinceValue >= NO_DATA_TICKS) return waiting(this.explainUnreadable());
    if (!this.flowing) return waiting(`Listening on ${path}.`);
    if (rateHz !== null) return { state: 'streaming', message: `Receiving from ${path}.` };
    if (leadOff) return waiting('Leads off. Attach the electrodes, and the sample rate will be measured.');
    if (measuredHz === null) {
      return { ...waiting('Measuring the sample rate. Set it by hand if this lasts.'), measuring: true };
    }
    const needed = `An ECG needs at least ${MIN_MEASURED_HZ}: shorten the sketch's delay.`;
    return waiting(`${path} sends only ${roundRateHz(measuredHz)} samples a second. ${needed}`);
  }

  private explainUnreadable(): string {
    const { path, baud, column } = this.settings;
    const { text, columns } = this.parser.lastRejected;
    if (columns > 0 && columns <= column) {
      return `The lines from ${path} have no column ${column}. Counting from 0, their last is ${columns - 1}.`;
    }
    if (/^[\t -~]+$/.test(text)) {
      const quote = `"${text.slice(0, QUOTED_CHARS)}"`;
      return `${path} sends ${quote}, not rows of numbers. Check the sketch, and that its baud rate is ${baud}.`;
    }
    return `${path} sends garbage, so the baud rate is probably not ${baud}. Use the one in Serial.begin().`;
  }
}
