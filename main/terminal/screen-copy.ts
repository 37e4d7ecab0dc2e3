import { SerializeAddon } from '@xterm/addon-serialize';
import { Terminal } from '@xterm/headless';
import { setCellWidths } from '../../interpreter/display/cell-widths';
import { SCROLLBACK_ROWS, type TerminalSize } from '../protocol/terminal';

const CSI = '\x1b[';
const ALTERNATE_SCREEN = `${CSI}?1049h`;
/** The serialiser leaves out whether the cursor shows, and how mouse reports are written. */
const UNSERIALISED_MODES = [25, 1006, 1016];
/** Matches what follows an escape character in a sequence that has not ended. */
const UNFINISHED_SEQUENCE = /^(?:\[[0-?]*[ -/]*|\]\P{Cc}*|[ -/]*)$/u;

/** A terminal with no display. It reads all that the programs print, and can draw the result on another terminal. */
export class ScreenCopy {
  private readonly terminal: Terminal;
  private readonly serialiser = new SerializeAddon();
  /** The last sequence that set each thing that the serialiser leaves out. */
  private readonly settings = new Map<number | 'cursor-style' | 'scroll-region', string>();
  private unfinished = '';

  /** `reply` gets the answers to a program's questions, such as where the cursor is. */
  constructor({ columns, rows }: TerminalSize, reply: (text: string) => void) {
    this.terminal = new Terminal({ cols: columns, rows, scrollback: SCROLLBACK_ROWS, allowProposedApi: true });
    setCellWidths(this.terminal, 'by-code-point');
    this.terminal.loadAddon(this.serialiser);
    this.terminal.onData(reply);
    this.noteSettings();
  }

  get size(): TerminalSize {
    return { columns: this.terminal.cols, rows: this.terminal.rows };
  }

  /** `done` is called at the moment that the screen has this text, and none that came later. */
  write(text: string, done: () => void): void {
    this.terminal.write(text, () => {
      const end = this.unfinished + text;
      const escape = end.lastIndexOf('\x1b');
      const rest = escape < 0 ? undefined : end.slice(escape + 1);
      this.unfinished = rest !== undefined && rest.length < 4096 && UNFINISHED_SEQUENCE.test(rest) ? `\x1b${rest}` : '';
      done();
    });
  }

  resize({ columns, rows }: TerminalSize): void {
    this.settings.delete('scroll-region');
    this.terminal.resize(columns, rows);
  }

  clear(): void {
    this.terminal.clear();
  }

  /** The text that makes a blank terminal of the same size like this one. */
  drawing(): string {
    const { cursorX, cursorY } = this.terminal.buffer.active;
    // The serialiser ends the normal screen with the present colours, and draws the other as if there were none.
    const cells = this.serialiser.serialize().replace(ALTERNATE_SCREEN, `${CSI}0m${ALTERNATE_SCREEN}`);
    // Setting a scroll region moves the cursor. No sequence can put it back past the end of a full row.
    const isPastEnd = cursorX >= this.terminal.cols && !this.settings.has('scroll-region');
    const cursor = isPastEnd ? '' : `${CSI}${cursorY + 1};${cursorX + 1}H`;
    return cells + [...this.settings.values()].join('') + cursor + this.unfinished;
  }

  dispose(): void {
    this.terminal.dispose();
  }

  /** Each handler gives false, so that the terminal acts on the sequence too. */
  private noteSettings(): void {
    const { settings, terminal } = this;
    for (const final of ['h', 'l']) {
      terminal.parser.registerCsiHandler({ prefix: '?', final }, (modes) => {
        for (const mode of UNSERIALISED_MODES) if (modes.includes(mode)) settings.set(mode, `${CSI}?${mode}${final}`);
        return false;
      });
    }
    terminal.parser.registerCsiHandler({ intermediates: ' ', final: 'q' }, (style) => {
      settings.set('cursor-style', `${CSI}${style.join(';')} q`);
      return false;
    });
    terminal.parser.registerCsiHandler({ final: 'r' }, (rows) => {
      settings.set('scroll-region', `${CSI}${rows.join(';')}r`);
      return false;
    });
    terminal.buffer.onBufferChange(() => settings.delete('scroll-region'));
    terminal.parser.registerEscHandler({ final: 'c' }, () => {
      settings.clear();
      return false;
    });
  }
}
