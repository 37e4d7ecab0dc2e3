import type { Terminal } from '@xterm/xterm';
import { layOut, offsetBelow, type InputView } from './input-layout';
import { RESET } from './styles';

type Display = Pick<Terminal, 'write' | 'cols' | 'rows' | 'buffer'>;

const [HIDE_CURSOR, SHOW_CURSOR, ERASE_BELOW] = ['\x1b[?25l', '\x1b[?25h', '\x1b[J'];
const ERASE_ALL = '\x1b[H\x1b[2J\x1b[3J';

/** While the page is hidden, this much of the latest output is kept. It more than fills the rows that the pane keeps. */
const MAX_UNSEEN_LENGTH = 2_000_000;

function up(rows: number): string {
  return rows > 0 ? `\x1b[${rows}A` : '';
}

function toColumn(column: number): string {
  return `\x1b[${column + 1}G`;
}

/**
 * The only writer to the terminal. The transcript grows above, and the input is redrawn below it, so that output
 * never runs through what is being typed. One frame is under way at a time; what comes meanwhile joins the next.
 */
export class Screen {
  private view: InputView | undefined;
  private unwritten = '';
  private whenErased: (() => void)[] = [];
  private isStale = false;
  private isWriting = false;
  /** Whether the transcript's last line lacks its line break, counting what is unwritten. */
  private isLineOpen = false;
  /** The escape sequence that takes the input off the screen, and the cursor back to the transcript's end. */
  private eraser = '';
  private firstColumn = 0;
  /** The first row shown of an input that is taller than the terminal. */
  private top = 0;

  constructor(
    private readonly terminal: Display,
    private readonly isPageHidden: () => boolean,
  ) {}

  get columns(): number {
    return this.terminal.cols;
  }

  /**
   * Prints text without filtering its escape sequences. Resolves once the terminal has taken it, or at once while the
   * page is hidden. A browser then runs xterm's timers as seldom as once a minute, and the program should not wait.
   */
  print(text: string): Promise<void> {
    this.append(text);
    if (!this.isPageHidden()) return new Promise((resolve) => this.whileErased(resolve));
    this.dropUnseen();
    return Promise.resolve();
  }

  /** Prints on a line of its own. */
  printLine(text: string): void {
    this.append(`${this.isLineOpen ? '\n' : ''}${text}\n`);
  }

  show(view: InputView | undefined): void {
    this.view = view;
    this.schedule();
  }

  clear(): void {
    this.append(ERASE_ALL);
    this.isLineOpen = false;
  }

  /** Runs an action, such as a resize, between two frames, when only the transcript is on the screen. */
  whileErased(action: () => void): void {
    this.whenErased.push(action);
    this.schedule();
  }

  /** Gives the offset in the input that lies `rows` below the cursor. A negative number goes up. */
  offsetBelow(rows: number, column?: number): number | undefined {
    return this.view && offsetBelow(layOut(this.view, this.terminal.cols, this.firstColumn), rows, column);
  }

  private append(text: string): void {
    if (text === '') return;
    this.unwritten += text;
    this.isLineOpen = !text.endsWith('\n') && !text.endsWith(`\n${RESET}`);
    this.schedule();
  }

  /** The cut falls between two lines or before a style, and so never within an escape sequence. */
  private dropUnseen(): void {
    const { unwritten } = this;
    if (unwritten.length <= 2 * MAX_UNSEEN_LENGTH) return;
    const cuts = ['\n', '\x1b['].map((mark) => unwritten.indexOf(mark, unwritten.length - MAX_UNSEEN_LENGTH));
    this.unwritten = unwritten.slice(cuts.find((cut) => cut >= 0) ?? -MAX_UNSEEN_LENGTH);
  }

  private schedule(): void {
    this.isStale = true;
    if (this.isWriting) return;
    this.isWriting = true;
    queueMicrotask(() => this.writeFrame());
  }

  /** Where the transcript ends is known only once the terminal has read it, so a frame takes two writes. */
  private writeFrame(): void {
    const { unwritten, whenErased, isLineOpen, view } = this;
    [this.unwritten, this.whenErased, this.isStale] = ['', [], false];
    this.terminal.write(HIDE_CURSOR + this.eraser + unwritten.replaceAll('\n', '\r\n'), () => {
      for (const action of whenErased) action();
      this.eraser = '';
      this.terminal.write((view ? this.draw(view, isLineOpen) : '') + SHOW_CURSOR, () => {
        this.isWriting = false;
        if (this.isStale) this.schedule();
      });
    });
  }

  /** No sequence moves the cursor past a full row's end, but writing the last character again does. */
  private returnTo(column: number): string {
    const { cols, buffer } = this.terminal;
    if (column < cols) return toColumn(column);
    const row = buffer.active.getLine(buffer.active.baseY + buffer.active.cursorY);
    const last = cols - (row?.getCell(cols - 1)?.getWidth() === 0 ? 2 : 1);
    return toColumn(last) + (row?.getCell(last)?.getChars() || ' ');
  }

  /** Gives the sequence that draws the input, and sets `eraser` to the one that removes it. */
  private draw(view: InputView, isLineOpen: boolean): string {
    const { cols, rows: height, buffer } = this.terminal;
    const column = buffer.active.cursorX;
    const continued = view.continuesLine && column < cols ? layOut(view, cols, column) : undefined;
    const isInline = continued !== undefined && continued.rows.length <= height;
    const { rows, cursor } = isInline ? continued : layOut(view, cols, 0);
    this.firstColumn = isInline ? column : 0;

    // The cursor cannot go back to a row that has scrolled off, so the input never outgrows the screen.
    const skipped = isLineOpen && !isInline ? 1 : 0;
    const room = Math.max(1, height - skipped);
    this.top = Math.max(0, cursor.row - room + 1, Math.min(this.top, cursor.row, rows.length - room));
    const shown = rows.slice(this.top, this.top + room);
    const cursorRow = cursor.row - this.top;
    this.eraser = up(cursorRow) + toColumn(this.firstColumn) + ERASE_BELOW + up(skipped) + this.returnTo(column);
    return '\r\n'.repeat(skipped) + shown.join('\r\n') + up(shown.length - 1 - cursorRow) + toColumn(cursor.column);
  }
}
