import { app, dialog, Menu } from 'electron';
import { messageOf } from '../../interpreter/base/errors';
import { TaskQueue } from '../../interpreter/base/task-queue';
import { isWithin, kindAt } from '../storage/paths';
import { IdeWindow } from './ide-window';
import { linkCommand } from './link-command';
import { menuTemplate } from './menus';
import { reportStart } from './start-report';

const IS_MAC = process.platform === 'darwin';

/** All the windows: which one shows a path, whose menu is up, and when the app ends. */
export class Windows {
  /** The window that was in front last comes first. */
  private windows: IdeWindow[] = [];
  private readonly openings = new TaskQueue();
  private cleanUps: Promise<unknown> = Promise.resolve();
  private isQuitting = false;
  private warning: string | undefined;

  /** No window opens before `ready`, which resolves to a warning for the first one. */
  constructor(
    private readonly home: string,
    ready: Promise<string | undefined>,
  ) {
    this.enqueue(async () => {
      this.warning = await ready;
      this.showMenus();
    });
    app.on('before-quit', () => (this.isQuitting = true));
    // Each window cancels its closing in order to ask first, and that cancels a quit too.
    app.on('window-all-closed', () => {
      if (this.isQuitting || !IS_MAC) app.quit();
    });
    app.on('will-quit', (event) => {
      event.preventDefault();
      void this.cleanUps.then(() => app.exit(0));
    });
  }

  newWindow(): void {
    this.enqueue(() => this.create(undefined));
  }

  ensureOne(): void {
    this.enqueue(async () => (this.windows.length === 0 ? this.create(undefined) : undefined));
  }

  /** A folder gets a window of its own. A file goes to the window of its folder, else to the one in front. */
  show(path: string): void {
    this.enqueue(async () => {
      const isFolder = (await kindAt(path)) === 'folder';
      const owner = this.windows.find(({ application: { folder } }) =>
        isFolder ? folder === path : folder !== null && isWithin(folder, path),
      );
      const window = owner ?? (isFolder ? undefined : this.windows.at(0));
      if (!window) return this.create(path);
      window.bringToFront();
      if (!isFolder) await window.application.openFile(path);
    });
  }

  private enqueue(task: () => Promise<void>): void {
    this.openings.run(task).catch((error: unknown) => {
      reportStart(`No window could be opened (${messageOf(error)})`);
      dialog.showErrorBox('Lambent cannot open a window', messageOf(error));
      if (this.windows.length === 0) app.exit(1);
    });
  }

  private async create(path: string | undefined): Promise<void> {
    // The size of a window that has just closed may still be on its way to the disk.
    await this.cleanUps;
    const created = await IdeWindow.open(path, this.home, {
      activated: (window) => this.activate(window),
      closeRefused: () => (this.isQuitting = false),
      closed: (window, cleanUp) => {
        this.cleanUps = Promise.allSettled([this.cleanUps, cleanUp]);
        this.windows = this.windows.filter((other) => other !== window);
        this.showMenus();
      },
    });
    if (this.warning) created.application.link.notify({ severity: 'warning', message: this.warning });
    this.warning = undefined;
    this.activate(created);
  }

  private activate(window: IdeWindow): void {
    this.windows = [...new Set([window, ...this.windows])];
    this.showMenus();
  }

  private showMenus(): void {
    const front = this.windows.at(0);
    const actions = {
      runCommand: (id: string) => front?.application.link.tell((page) => page.runCommand(id)),
      newWindow: () => this.newWindow(),
      linkCommand: IS_MAC && app.isPackaged ? () => linkCommand(process.resourcesPath) : undefined,
    };
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(front?.menus ?? [], actions, IS_MAC)));
  }
}
