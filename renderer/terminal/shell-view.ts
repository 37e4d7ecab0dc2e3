import { effect, type Signal } from '@preact/signals';
import { FitAddon } from '@xterm/addon-fit';
import { SearchAddon } from '@xterm/addon-search';
import { Terminal } from '@xterm/xterm';
import { setCellWidths } from '../../interpreter/display/cell-widths';
import {
  MAX_INPUT_LENGTH,
  MAX_SIDE_CELLS,
  SCROLLBACK_ROWS,
  type TerminalStatus,
  type TerminalUpdate,
} from '../../main/protocol/terminal';
import { TERMINAL_OPTIONS, terminalTheme } from '../repl/terminal-look';
import type { Workbench } from '../workbench/workbench';
import { TerminalLinks } from './links';

const FULL_RESET = '\x1bc';
/** Main answers these questions about the terminal, since it is there even when the page is not. */
const QUESTIONS = [
  { final: 'c' },
  { prefix: '>', final: 'c' },
  { final: 'n' },
  { prefix: '?', final: 'n' },
  { intermediates: '$', final: 'p' },
  { prefix: '?', intermediates: '$', final: 'p' },
];

/** A hidden page's timers are slow, so it reads nothing, and main soon stops waiting for it. */
async function pageIsVisible(): Promise<void> {
  if (!document.hidden) return;
  await new Promise((resolve) => document.addEventListener('visibilitychange', resolve, { once: true }));
}

/** Shows one of main's terminals, and sends it the keys. */
export class ShellView {
  readonly terminal: Terminal;
  private readonly fitting = new FitAddon();
  private readonly finder = new SearchAddon();
  private readonly resizes = new ResizeObserver(() => this.fit());
  private readonly stopEffects: () => void;
  private readonly id: string;
  /** Each call of `follow` takes over from the one before. */
  private following = 0;
  /** The size may not change while a redrawing for another size is under way. */
  private isRedrawing = true;

  constructor(
    private readonly workbench: Workbench,
    private readonly status: Signal<TerminalStatus>,
    isReadAloud: Signal<boolean>,
  ) {
    const { settings, theme } = workbench;
    const terminal = new Terminal({
      ...TERMINAL_OPTIONS,
      scrollback: SCROLLBACK_ROWS,
      macOptionClickForcesSelection: true,
    });
    this.terminal = terminal;
    this.id = status.peek().id;
    setCellWidths(terminal, 'by-code-point');
    terminal.loadAddon(this.fitting);
    terminal.loadAddon(this.finder);
    for (const question of QUESTIONS) terminal.parser.registerCsiHandler(question, () => true);
    terminal.parser.registerDcsHandler({ intermediates: '$', final: 'q' }, () => true);
    terminal.attachCustomKeyEventHandler((event) => this.isForShell(event));
    terminal.onData((text) => this.send(text, 'utf8'));
    terminal.onBinary((bytes) => this.send(bytes, 'latin1'));
    new TerminalLinks(workbench, this.id, terminal).install();
    this.stopEffects = effect(() => {
      const palette = theme.palette.value;
      // Programs take white and black to be near the text's and the background's colours.
      const [black, white] = theme.isDark.value ? [palette.selected, palette.text] : [palette.text, palette.border];
      terminal.options.theme = { ...terminalTheme(palette), black, white };
      terminal.options.fontSize = settings.value.fontSize - 1;
      terminal.options.screenReaderMode = isReadAloud.value;
      this.fit();
    });
  }

  /** xterm measures its font when it is first drawn, so the element must be on the screen. */
  drawIn(host: HTMLElement): void {
    if (this.terminal.element) return;
    this.terminal.open(host);
    this.terminal.textarea?.setAttribute('aria-label', 'Terminal input');
    host.addEventListener('paste', (event) => this.takePaste(event), { capture: true });
    this.resizes.observe(host);
  }

  /** Draws the whole screen, and then what is printed. Resolves when the terminal is closed or its shell ends. */
  async follow(): Promise<void> {
    const turn = ++this.following;
    for (let wanted: 'screen' | 'news' = 'screen'; ; wanted = 'news') {
      const update = await this.workbench.main.readTerminal(this.id, wanted);
      if (!update || turn !== this.following) return;
      await this.show(update);
      if (update.status.exitCode !== undefined) return;
      await pageIsVisible();
    }
  }

  /** Control characters are dropped, since one could end the paste early and have the rest run as typed. */
  paste(text: string): void {
    if (text.length > MAX_INPUT_LENGTH - 100) {
      this.workbench.notices.show(
        'warning',
        `A terminal takes up to ${MAX_INPUT_LENGTH / 1e6} million characters at once.`,
      );
    } else this.terminal.paste(text.replace(/[^\P{Cc}\t\r\n]/gu, ''));
  }

  /** Selects the next match, and gives whether there is one. */
  find(text: string, direction: 'up' | 'down'): boolean {
    const options = { caseSensitive: text !== text.toLowerCase() };
    return direction === 'up' ? this.finder.findPrevious(text, options) : this.finder.findNext(text, options);
  }

  dispose(): void {
    this.following++;
    this.stopEffects();
    this.resizes.disconnect();
    this.terminal.dispose();
  }

  private async show({ status, text, redrawAt }: TerminalUpdate): Promise<void> {
    if (redrawAt) {
      this.isRedrawing = true;
      this.terminal.resize(redrawAt.columns, redrawAt.rows);
    }
    await new Promise<void>((resolve) => this.terminal.write(redrawAt ? FULL_RESET + text : text, resolve));
    this.isRedrawing = false;
    if (redrawAt) this.fit();
    const { program, exitCode } = this.status.peek();
    if (status.program !== program || status.exitCode !== exitCode) this.status.value = status;
  }

  private fit(): void {
    const { terminal } = this;
    // A hidden pane has no size, and fitting to that would wrap the text to a few columns.
    const room = !this.isRedrawing && terminal.element?.offsetParent ? this.fitting.proposeDimensions() : undefined;
    if (!room || !(room.cols > 0)) return;
    const [columns, rows] = [room.cols, room.rows].map((cells) => Math.min(cells, MAX_SIDE_CELLS));
    if (columns === terminal.cols && rows === terminal.rows) return;
    terminal.resize(columns, rows);
    // After a lost connection the screen is drawn and fitted again.
    this.workbench.main.resizeTerminal(this.id, { columns, rows }).catch(() => undefined);
  }

  private send(text: string, encoding: 'utf8' | 'latin1'): void {
    this.workbench.main.writeTerminal(this.id, text, encoding).catch(this.workbench.notices.report);
  }

  private takePaste(event: ClipboardEvent): void {
    event.preventDefault();
    event.stopPropagation();
    this.paste(event.clipboardData?.getData('text/plain') ?? '');
  }

  /** The platform copies and pastes for the keys that xterm leaves alone. Windows has Ctrl+C and Ctrl+V for those too. */
  private isForShell(event: KeyboardEvent): boolean {
    const { key, code, ctrlKey, altKey, shiftKey } = event;
    const { platform } = this.workbench.commands.host;
    if (platform === 'mac' || !ctrlKey || altKey) return true;
    const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace('Key', '');
    if (letter === 'V') return !shiftKey && platform !== 'windows';
    return !(letter === 'C' && platform === 'windows' && this.terminal.hasSelection());
  }
}
