import {
  type BrowserWindow,
  type IpcMainEvent,
  type IpcMainInvokeEvent,
  ipcMain,
  MessageChannelMain,
} from 'electron';
import { z } from 'zod';
import { IPC } from '../../protocol/desktop.ts';
import { MAX_CHUNK_BYTES } from '../../protocol/wire.ts';
import { toReply } from '../answer.ts';
import type { Host } from '../host.ts';
import type { Unsubscribe } from '../listeners.ts';
import { askForFile, askWhereToSave } from './dialogs.ts';
import { SaveTargets } from './save-targets.ts';
import { APP_URL } from './security.ts';

const fileNames = z.array(z.string().max(255)).min(1).max(8);
const chunk = z.tuple([
  z.number(),
  z.instanceof(Uint8Array).refine((bytes) => bytes.length <= MAX_CHUNK_BYTES),
  z.boolean(),
]);

/** Connects the window's page to the host. Messages from any other frame are refused. */
export function connectIpc(window: BrowserWindow, host: Host): void {
  const contents = window.webContents;
  const isOurs = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    sender === contents && senderFrame?.url === APP_URL;

  const handle = (channel: string, handler: (...args: unknown[]) => Promise<unknown>): void =>
    ipcMain.handle(channel, (event, ...args: unknown[]) => {
      if (!isOurs(event)) throw new Error('Refused: not the app page.');
      return handler(...args);
    });

  const whenPageGoes = (listener: () => void): void => {
    contents.on('render-process-gone', listener);
    window.on('closed', listener);
  };

  /** One subscription for each channel: a new page or worker takes the place of the one before. */
  const subscription = (channel: string, subscribe: () => Unsubscribe): void => {
    let unsubscribe: Unsubscribe | undefined;
    const end = (): void => unsubscribe?.();
    ipcMain.on(channel, (event) => {
      if (!isOurs(event)) return;
      end();
      unsubscribe = subscribe();
    });
    whenPageGoes(end);
  };

  subscription(IPC.subscribe, () =>
    host.subscribePage((event) => {
      if (!contents.isDestroyed()) contents.send(IPC.event, event);
    }),
  );

  subscription(IPC.stream, () => {
    const { port1, port2 } = new MessageChannelMain();
    contents.postMessage(IPC.stream, null, [port2]);
    const unsubscribe = host.subscribeWorker((event) => port1.postMessage(event));
    return () => {
      unsubscribe();
      port1.close();
    };
  });

  const targets = new SaveTargets();
  whenPageGoes(() => void targets.dropAll());
  handle(IPC.request, (name, args) => host.request(name, args));
  handle(IPC.writeChunk, (...args) => toReply(() => targets.write(...chunk.parse(args))));
  handle(IPC.dropTarget, (ticket) => toReply(() => targets.drop(z.number().parse(ticket))));
  handle(IPC.chooseTargets, (names) =>
    toReply(async () =>
      (await askWhereToSave(window, fileNames.parse(names))).map((path) => targets.add(path)),
    ),
  );
  handle(IPC.chooseFile, () =>
    toReply(async () => {
      const path = await askForFile(window);
      return path === undefined ? null : host.offers.offerPath(path);
    }),
  );
}
