import { createInterface, type Interface } from 'node:readline';

export interface ConsoleOptions {
  /** The history has the newest line first. */
  readonly history: string[];
  historyChanged(lines: string[]): void;
  complete(prefix: string): Promise<string[]>;
  /** The console calls this when the user presses Ctrl+C. */
  cancel(): void;
}

const HISTORY_LINES = 1000;

const LAST_WORD = /[^\s,()[\]{}"'`~@^\\;]*$/;

/** The REPL's standard streams: a terminal with line editing, or pipes with no prompts. */
export class Console {
  readonly isTerminal = process.stdin.isTTY && process.stdout.isTTY;
  private readonly reader: Interface;
  private readonly unread: string[] = [];
  private hasEnded = false;
  private waiter: ((line: string | null | undefined) => void) | undefined;
  /** What the program has printed since its last line end. */
  private unfinishedLine = '';

  constructor(options: ConsoleOptions) {
    const terminal = {
      output: process.stdout,
      history: options.history,
      historySize: HISTORY_LINES,
      completer: (line: string, done: (error: null, result: [string[], string]) => void): void => {
        const prefix = LAST_WORD.exec(line)?.[0] ?? '';
        const found = prefix === '' ? Promise.resolve([]) : options.complete(prefix).catch(() => []);
        void found.then((words) => done(null, [words.filter((word) => word.startsWith(prefix)), prefix]));
      },
    };
    this.reader = createInterface({ input: process.stdin, crlfDelay: Infinity, ...(this.isTerminal && terminal) });
    this.reader.on('history', (lines) => options.historyChanged(lines));
    this.reader.on('SIGINT', () => options.cancel());
    this.reader.on('line', (line) => {
      if (this.isTerminal) this.unfinishedLine = '';
      if (!this.hand(line)) this.unread.push(line);
    });
    this.reader.on('close', () => {
      this.hasEnded = true;
      this.hand(null);
    });
  }

  /** Resolves to null at the end of input, and to undefined if the read was abandoned. */
  readLine(prompt: string = this.unfinishedLine): Promise<string | null | undefined> {
    this.abandonRead();
    if (this.unread.length > 0 || this.hasEnded) return Promise.resolve(this.unread.shift() ?? null);
    if (this.isTerminal) {
      this.reader.setPrompt(prompt);
      this.reader.prompt(true);
    }
    return new Promise((resolve) => (this.waiter = resolve));
  }

  abandonRead(): void {
    this.hand(undefined);
  }

  /** Drops what was typed and not yet read. */
  discardInput(): void {
    this.unread.length = 0;
    this.reader.write(null, { ctrl: true, name: 'e' });
    this.reader.write(null, { ctrl: true, name: 'u' });
    this.abandonRead();
  }

  /** Resolves once the stream has taken the text. */
  write(stream: 'out' | 'err', text: string): Promise<void> {
    if (stream === 'out' || this.isTerminal) {
      const lineStart = text.lastIndexOf('\n') + 1;
      this.unfinishedLine = ((lineStart > 0 ? '' : this.unfinishedLine) + text.slice(lineStart)).slice(-200);
    }
    return new Promise((resolve) => (stream === 'out' ? process.stdout : process.stderr).write(text, () => resolve()));
  }

  /** Writes the text on a line of its own, even if the program has left a line unfinished. */
  writeLine(stream: 'out' | 'err', text: string): void {
    this.finishLine();
    void this.write(stream, `${text}\n`);
  }

  finishLine(): void {
    if (this.unfinishedLine !== '') void this.write('out', '\n');
  }

  close(): void {
    this.unread.length = 0;
    this.reader.close();
    process.stdin.destroy();
  }

  private hand(line: string | null | undefined): boolean {
    const { waiter } = this;
    this.waiter = undefined;
    waiter?.(line);
    return waiter !== undefined;
  }
}
