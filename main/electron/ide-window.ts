import { BrowserWindow, dialog, Menu as NativeMenu, nativeTheme, shell } from 'electron';
import { messageOf } from '../../interpreter/base/errors';
import { Application } from '../application';
import type { Host } from '../host';
import { installation } from '../installation';
import type { Channel, Menu } from '../protocol/services';
import { contextMenuTemplate } from './menus';
import { PageChannel } from './page-channel';
import { confine, PAGE_URL } from './page-security';
import { StartWatch } from './start-report';
import { fetchThroughSystem } from './system-fetch';
import { utilityProcessSpawner } from './utility-process';
import { rememberedSize, rememberSize, type Size } from './window-size';

/** A page that dies again this soon after its reload would only go on dying. */
const CRASH_LOOP_MS = 5000;

export interface WindowListener {
  /** This is called when the window's menus have changed, or it has come to the front. */
  activated(window: IdeWindow): void;
  closeRefused(): void;
  /** `cleanUp` resolves once the window's writes and processes have ended. */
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
  private readonly channel: PageChannel;
  private readonly startWatch: StartWatch;
  /** A page sends its menus once it has drawn the workbench. */
  private isDrawn = false;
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
    this.startWatch = new StartWatch(window);
    this.channel = new PageChannel(contents, (channel) => this.attach(channel));
    contents.on('context-menu', (_event, params) => {
      const template = contextMenuTemplate(params);
      if (template.length > 0) NativeMenu.buildFromTemplate(template).popup({ window });
    });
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
      this.channel.detach();
      listener.closed(this, Promise.all([application.dispose(), this.sizeStored]));
    });
    window.loadURL(PAGE_URL).catch((error: unknown) => {
      this.startWatch.fail(`The window’s page did not load (${messageOf(error)})`);
    });
  }

  static async open(path: string | undefined, home: string, listener: WindowListener): Promise<IdeWindow> {
    const host: Host = {
      spawnInterpreter: utilityProcessSpawner(installation.relay),
      fetch: fetchThroughSystem,
      moveToTrash: (doomed) => shell.trashItem(doomed),
      native: { setMenus: (menus) => opened.setMenus(menus), chooseFolder: (startIn) => opened.chooseFolder(startIn) },
    };
    const application = await Application.open({ host, home, path, samples: installation.samples });
    const opened: IdeWindow = new IdeWindow(application, await rememberedSize(home), home, listener);
    return opened;
  }

  bringToFront(): void {
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
  }

  private setMenus(menus: Menu[]): void {
    this.menus = menus;
    this.isDrawn = true;
    this.startWatch.connected();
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

  private attach(channel: Channel): () => void {
    this.isDrawn = false;
    this.startWatch.progress('The window’s page did not draw the workbench');
    return this.application.attach(channel);
  }

  private recover(reason: string): void {
    this.channel.detach();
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

  /** A page that is gone or blank cannot object, and what it had not saved is in the backups. */
  private async askPage(): Promise<boolean> {
    if (!this.isDrawn) return true;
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
