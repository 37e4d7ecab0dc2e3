import { BrowserWindow, dialog, nativeTheme, shell, type IpcMainEvent } from 'electron';
import { Application } from '../application';
import type { Host } from '../host';
import { installation } from '../installation';
import type { Menu } from '../protocol';
import { MAX_MESSAGE_BYTES } from '../socket-protocol';
import { GREETING, IPC_CHANNEL } from './ipc';
import { confine, isOwnPage, PAGE_URL } from './page-security';
import { utilityProcessSpawner } from './utility-process';
import { rememberedSize, rememberSize, type Size } from './window-size';

/** A page that dies again this soon after its reload would only go on dying. */
const CRASH_LOOP_MS = 5000;

export interface WindowListener {
  /** Its menus have changed, or it has come to the front. */
  activated(window: IdeWindow): void;
  closeRefused(): void;
  /** `cleanUp` resolves once its writes and its processes have ended. */
  closed(window: IdeWindow, cleanUp: Promise<unknown>): void;
}

function createBrowserWindow({ width, height }: Size): BrowserWindow {
  return new BrowserWindow({
    width,
    height,
    minWidth: 640,
    minHeight: 400,
    title: 'Lambent',
    icon: installation.icon,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1c1e24' : '#fffefc',
    webPreferences: {
      preload: installation.preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      // A program waits until its output is shown, so a hidden window must go on showing it.
      backgroundThrottling: false,
    },
  });
}

/** A native window with the application behind it. */
export class IdeWindow {
  menus: Menu[] = [];
  private readonly window: BrowserWindow;
  private page: { receive(message: string): void; detach(): void } | undefined;
  private sizeStored: Promise<void> = Promise.resolve();
  private isAskingToClose = false;
  private isResponsive = true;
  private lastCrash = -Infinity;

  private constructor(
    readonly application: Application,
    size: Size,
    private readonly home: string,
    private readonly listener: WindowListener,
  ) {
    const window = (this.window = createBrowserWindow(size));
    const contents = window.webContents;
    if (size.isMaximized) window.maximize();
    confine(contents);
    contents.ipc.on(IPC_CHANNEL, (event, message: unknown) => this.receive(event, message));
    contents.on('preload-error', (_event, _path, error) => dialog.showErrorBox('Lambent cannot start', error.message));
    contents.on('render-process-gone', (_event, { reason }) => this.recover(reason));
    // Electron would block a reload without a word. Unsaved text is in the backups.
    contents.on('will-prevent-unload', (event) => event.preventDefault());
    window.on('unresponsive', () => (this.isResponsive = false));
    window.on('responsive', () => (this.isResponsive = true));
    window.on('focus', () => listener.activated(this));
    window.on('close', (event) => {
      event.preventDefault();
      void this.askToClose();
    });
    window.on('closed', () => {
      this.detach();
      listener.closed(this, Promise.all([application.dispose(), this.sizeStored]));
    });
    // A load that fails leaves no page to ask, so the window still closes.
    window.loadURL(PAGE_URL).catch(console.error);
  }

  static async open(path: string | undefined, home: string, listener: WindowListener): Promise<IdeWindow> {
    const host: Host = {
      spawnInterpreter: utilityProcessSpawner(installation.relay),
      moveToTrash: (doomed) => shell.trashItem(doomed),
      native: { setMenus: (menus) => opened.setMenus(menus), chooseFolder: (startIn) => opened.chooseFolder(startIn) },
    };
    const application = await Application.open({ host, home, path, sample: installation.sample });
    const opened: IdeWindow = new IdeWindow(application, await rememberedSize(home), home, listener);
    return opened;
  }

  bringToFront(): void {
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
  }

  private setMenus(menus: Menu[]): void {
    this.menus = menus;
    if (this.window.isFocused() || !BrowserWindow.getFocusedWindow()) this.listener.activated(this);
  }

  private async chooseFolder(startIn: string): Promise<string | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      title: 'Open Folder',
      defaultPath: startIn,
      properties: ['openDirectory', 'createDirectory'],
    });
    return canceled ? null : (filePaths[0] ?? null);
  }

  private receive({ senderFrame }: IpcMainEvent, message: unknown): void {
    if (senderFrame?.parent !== null || !isOwnPage(senderFrame.url)) return;
    if (message === GREETING) this.attach();
    else if (typeof message === 'string' && message.length <= MAX_MESSAGE_BYTES) this.page?.receive(message);
  }

  private attach(): void {
    this.detach();
    const listeners: ((message: string) => void)[] = [];
    const page: IdeWindow['page'] = {
      receive: (message) => listeners.forEach((listener) => listener(message)),
      detach: this.application.attach({
        send: (message) => {
          if (this.page === page && !this.window.isDestroyed()) this.window.webContents.send(IPC_CHANNEL, message);
        },
        onMessage: (listener) => void listeners.push(listener),
      }),
    };
    this.page = page;
  }

  private detach(): void {
    this.page?.detach();
    this.page = undefined;
  }

  private recover(reason: string): void {
    this.detach();
    this.isResponsive = true;
    if (reason === 'clean-exit' || this.window.isDestroyed()) return;
    const isLooping = performance.now() - this.lastCrash < CRASH_LOOP_MS;
    this.lastCrash = performance.now();
    if (isLooping) {
      return dialog.showErrorBox('The window keeps crashing', `The reason is "${reason}". Your unsaved text is kept.`);
    }
    this.application.link.notify({ severity: 'warning', message: `The window crashed (${reason}) and was reloaded.` });
    // Navigating inside this event can crash Electron itself.
    setImmediate(() => this.window.isDestroyed() || this.window.webContents.reload());
  }

  private async askToClose(): Promise<void> {
    if (this.isAskingToClose && this.isResponsive) return;
    this.isAskingToClose = true;
    const mayClose = await (this.isResponsive ? this.askPage() : this.askAboutHungPage());
    this.isAskingToClose = false;
    if (this.window.isDestroyed()) return;
    if (!mayClose) return this.listener.closeRefused();
    this.sizeStored = rememberSize(this.home, this.window);
    this.window.destroy();
  }

  /** A page that is gone cannot object, and what it had not saved is in the backups. */
  private async askPage(): Promise<boolean> {
    return this.application.link.page?.confirmClose().catch(() => true) ?? true;
  }

  private async askAboutHungPage(): Promise<boolean> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'warning',
      message: 'The window is not responding.',
      detail: 'If you close it, your unsaved text comes back at the next start, except for the last few seconds of it.',
      buttons: ['Keep Waiting', 'Close'],
      cancelId: 0,
    });
    return response === 1;
  }
}
