/** A BrowserWindow that draws nothing, and runs the built preload script for each page that it loads. */
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import type { BrowserWindowConstructorOptions } from 'electron';
import type { Channel } from '../../../main/protocol/services';

/** Emits an event that listeners may cancel, and tells whether none did. */
export function emitCancellable(emitter: EventEmitter, name: string, fields = {}, ...args: unknown[]) {
  let isAllowed = true;
  emitter.emit(name, { ...fields, preventDefault: () => (isAllowed = false) }, ...args);
  return isAllowed;
}

const MESSAGES_BEFORE_COMMIT = 2;

class StandInContents extends EventEmitter {
  readonly ipc = new EventEmitter();
  /** What the preload script has put on the page's `window`. */
  exposed: Record<string, Channel> = {};
  /** The arguments of each message that the page has sent. */
  sent: unknown[][] = [];
  loads = 0;
  url = '';
  openHandler = (_details: { url: string }) => ({ action: 'allow' });
  private timer: NodeJS.Timeout | undefined;
  private toPage = new EventEmitter();

  constructor(private readonly preload: string) {
    super();
  }

  setWindowOpenHandler(handler: typeof this.openHandler) {
    this.openHandler = handler;
  }

  isDestroyed = () => false;

  send(channel: string, ...args: unknown[]) {
    const { toPage } = this;
    setImmediate(() => toPage.emit(channel, { sender: 'ipcRenderer' }, ...structuredClone(args)));
  }

  /** As may happen in Electron, the preload script runs before main knows the frame's new address. */
  reload() {
    this.unload();
    const toPage = (this.toPage = new EventEmitter());
    const senderFrame = { url: 'about:blank', parent: null };
    const electron = {
      contextBridge: { exposeInMainWorld: (name: string, api: Channel) => (this.exposed[name] = api) },
      ipcRenderer: {
        on: (channel: string, listener: () => void) => toPage.on(channel, listener),
        send: (channel: string, ...args: unknown[]) => {
          this.sent.push(args);
          setImmediate(() => {
            this.ipc.emit(channel, { senderFrame }, ...structuredClone(args));
            if (this.sent.length >= MESSAGES_BEFORE_COMMIT) senderFrame.url = this.url;
          });
        },
      },
    };
    const require = (name: string) => {
      if (name !== 'electron') throw new Error(`A sandboxed preload script cannot require ${name}`);
      return electron;
    };
    const pageInterval = (tick: () => void, delay: number) => (this.timer = setInterval(tick, delay));
    this.exposed = {};
    this.sent = [];
    this.loads++;
    runInNewContext(readFileSync(this.preload, 'utf8'), { require, setInterval: pageInterval, clearInterval });
  }

  unload() {
    clearInterval(this.timer);
  }
}

export class StandInWindow extends EventEmitter {
  private readonly contents: StandInContents;
  private destroyed = false;
  private maximized = false;

  constructor(readonly options: BrowserWindowConstructorOptions) {
    super();
    this.contents = new StandInContents(String(options.webPreferences?.preload));
  }

  get webContents() {
    this.checkAlive();
    return this.contents;
  }

  async loadURL(url: string) {
    this.webContents.url = url;
    this.webContents.reload();
  }

  close() {
    if (emitCancellable(this, 'close')) this.destroy();
  }

  destroy() {
    this.checkAlive();
    this.destroyed = true;
    this.contents.unload();
    this.emit('closed');
  }

  getNormalBounds() {
    this.checkAlive();
    return { x: 0, y: 0, width: this.options.width, height: this.options.height };
  }

  isDestroyed = () => this.destroyed;
  isMaximized = () => this.maximized;
  isMinimized = () => false;
  maximize = () => void (this.maximized = true);
  focus = () => void this.emit('focus');

  private checkAlive() {
    if (this.destroyed) throw new TypeError('Object has been destroyed');
  }
}
