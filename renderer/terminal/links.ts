/** Makes links of the files and web addresses in a terminal. */
import type { IBuffer, IBufferCellPosition, ILink, ILinkHandler, Terminal } from '@xterm/xterm';
import { joinPath, relativePath } from '../base/paths';
import { pick } from '../workbench/widgets/quick-pick';
import type { Workbench } from '../workbench/workbench';
import { linksIn, type LinkTarget } from './link-patterns';

/** A line is searched for this many rows on each side of the pointer, which bounds the work for each movement. */
const MAX_WRAPPED_ROWS = 4;
/** The folder's listing is asked for again after this long, and not for each row that the pointer crosses. */
const LISTING_LIFE_MS = 3000;

/** The text of the line that a row is part of, and the cell of each of its code units. Cells count from 1. */
function lineAround(buffer: IBuffer, row: number): { text: string; cells: IBufferCellPosition[] } {
  let [first, last] = [row, row];
  while (row - first < MAX_WRAPPED_ROWS && first > 0 && buffer.getLine(first)?.isWrapped) first--;
  while (last - row < MAX_WRAPPED_ROWS && buffer.getLine(last + 1)?.isWrapped) last++;
  let text = '';
  const cells: IBufferCellPosition[] = [];
  for (let y = first; y <= last; y++) {
    const line = buffer.getLine(y);
    for (let x = 0; line && x < line.length; x++) {
      const cell = line.getCell(x);
      if (cell && cell.getWidth() > 0) text += cell.getChars() || ' ';
      while (cells.length < text.length) cells.push({ x: x + 1, y: y + 1 });
    }
  }
  return { text, cells };
}

/** A plain click selects, or goes to a program that takes the mouse. So a link opens with Ctrl, or Cmd on a Mac. */
export class TerminalLinks {
  private listing: Promise<string[]> | undefined;

  constructor(
    private readonly workbench: Workbench,
    private readonly id: string,
    private readonly terminal: Terminal,
  ) {}

  install(): void {
    this.terminal.registerLinkProvider({
      provideLinks: (row, give) => void this.linksOn(row - 1).then(give, () => give(undefined)),
    });
    this.terminal.options.linkHandler = this.markedLinks();
  }

  /** A program can mark any text as a web link, so the hint says where it leads. */
  private markedLinks(): ILinkHandler {
    return {
      activate: (event, url) => this.isOpening(event) && openInBrowser(url),
      hover: (_, url) => this.hint(url),
      leave: () => this.hint(undefined),
    };
  }

  private async linksOn(row: number): Promise<ILink[]> {
    const { text, cells } = lineAround(this.terminal.buffer.active, row);
    const links = linksIn(text).map(async ({ start, end, target }): Promise<ILink[]> => {
      const paths = target.kind === 'file' ? await this.filesNamed(target.name) : [];
      if (target.kind === 'file' && paths.length === 0) return [];
      const shown = text.slice(start, end);
      return [
        {
          text: shown,
          range: { start: cells[start], end: cells[end - 1] },
          activate: (event) => this.isOpening(event) && this.workbench.notices.attempt(() => this.open(target, paths)),
          hover: () => this.hint(shown),
          leave: () => this.hint(undefined),
        },
      ];
    });
    return (await Promise.all(links)).flat();
  }

  /** Clojure names a file by its path on the classpath, or by its name alone, so the end of a path is enough. */
  private async filesNamed(name: string): Promise<string[]> {
    const { main, project } = this.workbench;
    const exact = await main.terminalFile(this.id, name);
    const folder = project.peek()?.folder;
    if (exact !== null || folder === undefined) return exact === null ? [] : [exact];
    if (!this.listing) setTimeout(() => (this.listing = undefined), LISTING_LIFE_MS);
    const files = await (this.listing ??= main.listFiles());
    const ending = `/${name.replaceAll('\\', '/').replace(/^\.\//, '')}`;
    return files.filter((file) => `/${file}`.endsWith(ending)).map((file) => joinPath(folder, file));
  }

  private async open(target: LinkTarget, paths: string[]): Promise<void> {
    if (target.kind === 'web') return openInBrowser(target.url);
    const { dialogs, editors, project } = this.workbench;
    const items = paths.map((path) => ({ path, label: relativePath(project.peek()?.folder, path) }));
    const placeholder = `Which ${target.name}?`;
    const chosen = items.length === 1 ? items[0] : await pick(dialogs, { title: 'Open File', placeholder, items });
    if (!chosen) return undefined;
    const { line, column = 1 } = target;
    if (line === undefined) return editors.openFile(chosen.path);
    return editors.openLocation({ file: chosen.path, line, column, endLine: line, endColumn: column });
  }

  private get isMac(): boolean {
    return this.workbench.commands.host.platform === 'mac';
  }

  private isOpening({ ctrlKey, metaKey }: MouseEvent): boolean {
    return this.isMac ? metaKey : ctrlKey;
  }

  private hint(destination: string | undefined): void {
    const title = destination ? `${this.isMac ? 'Cmd' : 'Ctrl'}+click to open ${destination}` : '';
    this.terminal.element?.setAttribute('title', title);
  }
}

function openInBrowser(url: string): void {
  window.open(url, '_blank', 'noopener');
}
