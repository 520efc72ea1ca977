import type { SourceStatus, Stm32Settings } from '../../protocol/sources.ts';
import { STM32_BAUD, STM32_RATES_HZ, stm32Request } from '../../protocol/stm32.ts';
import { SerialLink } from './serial/link.ts';
import { type OpenPort, openSerialPort } from './serial/open-port.ts';
import { type Condition, statusReporter, waiting } from './serial/status-reporter.ts';
import type { Source, SourceSink } from './source.ts';
import { WordDecoder } from './stm32/decoder.ts';
import { QUIET_TICKS, TICK_MS, Transfer } from './stm32/transfer.ts';

/** Silence for longer than the pause between two of the original firmware's minutes is reported. */
const NO_DATA_TICKS = 30;

/** An STM32 board with the original firmware or ours, on a serial port. */
export class Stm32Source implements Source<Stm32Settings> {
  readonly offeredRatesHz = STM32_RATES_HZ;
  private readonly link: SerialLink;
  private readonly report: (status: SourceStatus) => void;
  private timer: NodeJS.Timeout | undefined;
  /** Null until the port is open and we have listened for a transfer already under way. */
  private decoder: WordDecoder | null = null;
  private transfer: Transfer | null = null;
  private open = false;
  private heard = false;
  private silentTicks = 0;
  /** Ticks since the port opened, or a byte went either way. */
  private idleTicks = 0;
  private lastByteMs = 0;
  private rejected = 0;

  constructor(
    private settings: Stm32Settings,
    private readonly sink: SourceSink,
    openPort: OpenPort = openSerialPort,
  ) {
    this.report = statusReporter(sink);
    this.link = new SerialLink(
      settings,
      { opened: () => this.opened(), data: (bytes) => this.receive(bytes), closed: () => this.closed() },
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
    this.closed();
    return this.link.stop();
  }

  update(settings: Stm32Settings): boolean {
    const before = this.settings;
    if (settings.path !== before.path || settings.baud !== before.baud) return false;
    this.settings = settings;
    const regained = settings.gain !== before.gain && !this.transfer?.ended;
    if (settings.rateHz !== before.rateHz || settings.mode !== before.mode || regained) this.begin();
    return true;
  }

  capture(): void {
    if (this.settings.mode === 'capture') this.begin();
  }

  /** Starts a transfer at the present settings, now or as soon as the port allows. */
  private begin(): void {
    this.transfer?.flush();
    this.transfer = null;
    const request = stm32Request(this.settings.rateHz);
    if (!this.decoder || request === null) return;
    const joined = this.idleTicks < QUIET_TICKS;
    if (!joined) this.silentTicks = Math.min(this.silentTicks, QUIET_TICKS);
    this.transfer = new Transfer(this.settings, joined, this.sink, () => {
      this.idleTicks = 0;
      this.link.write(request);
    });
  }

  private opened(): void {
    this.open = true;
    this.idleTicks = 0;
  }

  private closed(): void {
    if (this.decoder) this.take(this.decoder.flush());
    this.transfer?.flush();
    // A finished capture stays finished when the port comes back.
    if (!this.transfer?.ended) this.transfer = null;
    this.decoder = null;
    this.open = false;
  }

  private startDecoding(joined: boolean): WordDecoder {
    this.decoder = new WordDecoder(joined);
    if (!this.transfer) this.begin();
    return this.decoder;
  }

  private receive(bytes: Uint8Array): boolean {
    this.heard = true;
    this.lastByteMs = performance.now();
    this.idleTicks = 0;
    this.silentTicks = 0;
    const decoder = this.decoder ?? this.startDecoding(true);
    const wasGarbled = decoder.garbled;
    const counts = decoder.push(bytes);
    if (wasGarbled && !decoder.garbled && !this.transfer?.ended) this.begin();
    this.take(counts);
    return true;
  }

  private take(counts: number[]): void {
    if (this.decoder?.garbled) {
      this.rejected += counts.length;
      return;
    }
    this.rejected += counts.filter(Number.isNaN).length;
    this.transfer?.push(counts, this.lastByteMs);
  }

  private tick(): void {
    this.silentTicks++;
    this.idleTicks++;
    if (this.open && !this.decoder && this.idleTicks >= QUIET_TICKS) this.startDecoding(false);
    if (this.decoder && this.silentTicks === QUIET_TICKS - 1) this.take(this.decoder.flush());
    this.transfer?.tick(this.heard);
    this.heard = false;
    this.report(this.status());
  }

  private status(): SourceStatus {
    const { transfer, rejected } = this;
    const capture = transfer?.capture?.progress(transfer.ended);
    return { ...this.condition(), notices: transfer?.notices() ?? [], rejected, ...(capture && { capture }) };
  }

  private condition(): Condition {
    const { path, baud, rateHz, mode } = this.settings;
    if (stm32Request(rateHz) === null) {
      const message = `An STM32 board has no rate of ${rateHz} Hz. Choose ${STM32_RATES_HZ.join(', ')} Hz.`;
      return { state: 'failed', message };
    }
    if (this.link.problem) return { state: 'failed', message: this.link.problem };
    if (this.transfer?.ended) return { state: 'resting', message: 'The minute is captured.' };
    const checkBaud = `the baud rate (${baud === STM32_BAUD ? baud : `${baud} is set; boards use ${STM32_BAUD}`})`;
    if (this.silentTicks >= NO_DATA_TICKS) {
      return waiting(
        `No data from ${path}. Check the board's power, PA9 to RX, PA10 to TX, and ${checkBaud}.`,
      );
    }
    if (this.decoder?.garbled) {
      return waiting(
        `${path} sends garbage. Check ${checkBaud}, or choose Serial text if it prints numbers.`,
      );
    }
    if (!this.transfer?.flowing) return waiting(`Asking the board on ${path} for ${rateHz} Hz.`);
    const message = mode === 'capture' ? `Capturing one minute from ${path}.` : `Receiving from ${path}.`;
    return { state: 'streaming', message };
  }
}
