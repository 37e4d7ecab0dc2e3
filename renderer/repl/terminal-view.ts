import '@xterm/xterm/css/xterm.css';
import './repl.css';
import { effect } from '@preact/signals';
import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import { setCellWidths } from '../../interpreter/display/cell-widths';
import { Emitter } from '../base/emitter';
import type { Workbench } from '../workbench/workbench';
import { BRACKETED_PASTE_ON, NEW_LINE, UNDO } from './input-keys';
import { targetOf } from './links';
import { Screen } from './screen';
import { TERMINAL_OPTIONS, terminalTheme } from './terminal-look';

/** More rows would hold more memory, and slow each resize, which wraps them all anew. */
const SCROLLBACK_ROWS = 10_000;
const MAX_BLANK_MS = 300;

/** The xterm terminal, in the window's theme and fitted to its pane. */
export class TerminalView {
  readonly terminal: Terminal;
  readonly screen: Screen;
  /** Fires for a click that selects nothing, with its column and how many rows below the cursor it is. */
  readonly clicked = new Emitter<{ rows: number; column: number }>();
  private readonly fitting = new FitAddon();
  private host: HTMLElement | null = null;

  constructor(private readonly workbench: Workbench) {
    const { editors, notices, settings, theme } = workbench;
    const terminal = new Terminal({
      ...TERMINAL_OPTIONS,
      altClickMovesCursor: false,
      cursorStyle: 'bar',
      cursorWidth: 2,
      cursorInactiveStyle: 'none',
      reflowCursorLine: true,
      scrollback: SCROLLBACK_ROWS,
      wordSeparator: ' ,()[]{}"`\'',
      linkHandler: {
        allowNonHttpProtocols: true,
        activate: (_, link) => notices.attempt(() => editors.openLocation(targetOf(link))),
      },
    });
    this.terminal = terminal;
    this.screen = new Screen(terminal, () => document.hidden);
    setCellWidths(terminal, 'by-character');
    terminal.loadAddon(this.fitting);
    terminal.write(BRACKETED_PASTE_ON);
    terminal.attachCustomKeyEventHandler((event) => this.isForTerminal(event));
    effect(() => void (terminal.options.theme = terminalTheme(theme.palette.value)));
    effect(() => {
      terminal.options.fontSize = settings.value.fontSize - 1;
      this.fit();
    });
  }

  /** The editor should not wait while xterm measures its fonts. Until it is drawn, the terminal keeps its output. */
  readonly mount = (host: HTMLElement | null): void => {
    this.host = host;
    // The web host serves any browser, and not all of them have this.
    if ('requestIdleCallback' in window) requestIdleCallback(() => this.draw(), { timeout: MAX_BLANK_MS });
    else this.draw();
  };

  readonly focus = (): void => {
    this.draw();
    this.terminal.focus();
  };

  private draw(): void {
    const { host } = this;
    if (!host || this.terminal.element) return;
    this.terminal.open(host);
    this.terminal.textarea?.setAttribute('aria-label', 'REPL input');
    const grid = host.querySelector<HTMLElement>('.xterm-screen');
    grid?.addEventListener('mouseup', (event) => this.click(event, grid.getBoundingClientRect()));
    new ResizeObserver(() => this.fit()).observe(host);
  }

  private click({ button, clientX, clientY }: MouseEvent, grid: DOMRect): void {
    const { terminal } = this;
    if (button !== 0 || terminal.hasSelection()) return;
    const { viewportY, baseY, cursorY } = terminal.buffer.active;
    const row = viewportY + Math.floor(((clientY - grid.top) / grid.height) * terminal.rows);
    const column = Math.round(((clientX - grid.left) / grid.width) * terminal.cols);
    this.clicked.emit({ rows: row - baseY - cursorY, column });
  }

  private fit(): void {
    // A hidden pane has no size, and fitting to that would wrap the transcript to a few columns.
    this.screen.whileErased(() => this.terminal.element?.offsetParent && this.fitting.fit());
  }

  /** xterm would swallow the keys that copy, paste and move the focus, and cannot tell the kinds of Enter apart. */
  private isForTerminal(event: KeyboardEvent): boolean {
    const { key, code, ctrlKey, altKey, shiftKey, metaKey } = event;
    if (key === 'Enter' && event.isComposing) return false;
    if (key === 'Enter' && (shiftKey || ctrlKey)) return this.substitute(event, shiftKey ? NEW_LINE : '\x1b\r');
    if (key === 'Tab' && shiftKey) return false;
    if (this.workbench.commands.host.platform === 'mac')
      return !(metaKey && key === 'z') || this.substitute(event, UNDO);
    const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace('Key', '');
    return !(ctrlKey && !altKey && (letter === 'V' || (letter === 'C' && this.terminal.hasSelection())));
  }

  private substitute(event: KeyboardEvent, data: string): false {
    event.preventDefault();
    if (event.type === 'keydown') this.terminal.input(data);
    return false;
  }
}
