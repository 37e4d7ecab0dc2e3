/** The character streams that printing and reading are built on. `java/` has the rest, and their member tables. */
import type FileSystem from 'node:fs';
import type { MessagePort } from 'node:worker_threads';
import { declareClass, exception, implement, invokeMethod, JavaObject, TextBuffer, type Value } from '..';

export abstract class Writer extends JavaObject {
  static {
    implement(this, 'java.io.Writer', 'Appendable Closeable Flushable');
  }

  abstract writeText(text: string): void;

  flush(): void {}

  close(): void {
    this.flush();
  }
}

export class StringWriter extends Writer {
  static {
    implement(this, 'java.io.StringWriter', 'Writer');
  }

  /** Adding to a string would keep an object for each small piece, until the whole is read. */
  readonly buffer = new TextBuffer('');

  get text(): string {
    return this.buffer.toString();
  }

  set text(text: string) {
    this.buffer.truncate(0);
    this.buffer.append(text);
  }

  writeText(text: string): void {
    this.buffer.append(text);
  }

  override toString(): string {
    return this.text;
  }
}

/** Standard output or standard error. */
export class ConsoleWriter extends Writer {
  static {
    implement(this, 'java.io.PrintWriter', 'Writer');
  }

  constructor(private readonly stream: 'out' | 'err') {
    super();
  }

  writeText(text: string): void {
    host.write(this.stream, text);
  }

  override flush(): void {
    host.flush();
  }
}

export function writeTo(writer: Value, text: string): void {
  if (writer instanceof Writer) writer.writeText(text);
  else invokeMethod(writer, 'write', text);
}

/** Every reader has a buffer, which the Lisp reader scans in place. A subclass says where more text comes from. */
export abstract class Reader extends JavaObject {
  static {
    implement(this, 'java.io.Reader', 'Readable Closeable');
  }

  buffer = '';
  position = 0;
  /** Where `reset` goes back to. While it is not negative, the buffer keeps what has been read. */
  markedAt = -1;
  private isClosed = false;
  /** Set when a line has ended in a carriage return, with nothing after it yet. */
  private skipsLineFeed = false;

  /** More text, never empty, or null at the end. */
  protected abstract nextChunk(): string | null;

  /** Adds to the buffer, leaving offsets into it as they are. False at the end. */
  fill(): boolean {
    if (this.isClosed) throw exception('IOException', 'Stream closed');
    const chunk = this.nextChunk();
    if (chunk === null) return false;
    const text = this.skipsLineFeed && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    this.skipsLineFeed = false;
    this.buffer += text;
    return text !== '' || this.fill();
  }

  /** Whether a read would not wait. */
  ready(): boolean {
    return this.position < this.buffer.length;
  }

  /** All that is buffered, or else the next chunk. */
  takeChunk(): string | null {
    if (!this.hasMore()) return null;
    const buffered = this.buffer.slice(this.position);
    this.position = this.buffer.length;
    return buffered;
  }

  /** Whether there is text at `position`. It may drop what has been read. */
  hasMore(): boolean {
    if (this.position < this.buffer.length) return true;
    if (this.markedAt < 0) [this.buffer, this.position] = ['', 0];
    return this.fill();
  }

  /** A UTF-16 unit, or -1 at the end. */
  readUnit(): number {
    return this.hasMore() ? this.buffer.charCodeAt(this.position++) : -1;
  }

  unreadText(text: string): void {
    const { buffer, position } = this;
    const wasJustRead = text.length === 1 ? buffer[position - 1] === text : buffer.endsWith(text, position);
    if (wasJustRead) this.position -= text.length;
    else {
      this.buffer = text + this.buffer.slice(this.position);
      this.position = 0;
    }
  }

  readLine(): string | null {
    let line = '';
    for (let unit = this.readUnit(); unit >= 0; unit = this.readUnit()) {
      LINE_END.lastIndex = --this.position;
      const end = LINE_END.exec(this.buffer)?.index ?? this.buffer.length;
      line += this.buffer.slice(this.position, end);
      this.position = end;
      if (end === this.buffer.length) continue;
      if (this.readUnit() !== 13) return line;
      // To wait for a line feed would block on a peer that has said all that it has to say.
      if (this.position === this.buffer.length) this.skipsLineFeed = true;
      else if (this.buffer[this.position] === '\n') this.position++;
      return line;
    }
    return line === '' ? null : line;
  }

  readAll(): string {
    let text = '';
    for (let chunk = this.takeChunk(); chunk !== null; chunk = this.takeChunk()) text += chunk;
    return text;
  }

  close(): void {
    this.isClosed = true;
    this.position = this.buffer.length;
  }
}

const LINE_END = /[\r\n]/g;

export class StringReader extends Reader {
  static {
    implement(this, 'java.io.StringReader', 'Reader');
  }

  constructor(text: string) {
    super();
    this.buffer = text;
    this.markedAt = 0;
  }

  protected nextChunk(): null {
    return null;
  }

  override ready(): boolean {
    return true;
  }
}

type TextSource = Pick<Reader, 'takeChunk' | 'ready' | 'close'>;

/** What `*in*` reads. Closing it does nothing, since the next evaluation in a REPL needs it too. */
export const STANDARD_INPUT: TextSource = {
  takeChunk: () => host.readInput(),
  ready: () => (host.terminal?.available() ?? 0) > 0,
  close: () => undefined,
};

export class PushbackReader extends Reader {
  static {
    declareClass('java.io.FilterReader', 'Reader');
    implement(this, 'java.io.PushbackReader', 'FilterReader');
  }

  constructor(private readonly source: TextSource) {
    super();
  }

  protected nextChunk(): string | null {
    return this.source.takeChunk();
  }

  override ready(): boolean {
    return super.ready() || this.source.ready();
  }

  override close(): void {
    super.close();
    this.source.close();
  }
}

export class LineNumberingPushbackReader extends PushbackReader {
  static {
    implement(this, 'clojure.lang.LineNumberingPushbackReader', 'PushbackReader');
  }

  /** Offsets count from the start of the source. */
  private unitsTaken = 0;
  /** Where each line in the buffer starts, after so many earlier lines. */
  private lineStarts = [0];
  private earlierLines = 0;
  private hasEnded = false;
  private isAfterReturn = false;
  /** The offset of a line feed that was pushed back. Java has counted its line already. */
  private unreadLineEnd = -1;

  /** Every kind of line end is read as one line feed. */
  protected override nextChunk(): string | null {
    const taken = super.nextChunk();
    this.hasEnded = taken === null;
    if (taken === null) return null;
    const chunk = taken.slice(this.isAfterReturn && taken.startsWith('\n') ? 1 : 0).replace(/\r\n?/g, '\n');
    this.isAfterReturn = taken.endsWith('\r');
    if (chunk === '') return this.nextChunk();
    this.earlierLines += this.lineStarts.splice(0, this.lineHolding(this.unitsTaken - this.buffer.length)).length;
    for (let at = chunk.indexOf('\n'); at >= 0; at = chunk.indexOf('\n', at + 1))
      this.lineStarts.push(this.unitsTaken + at + 1);
    this.unitsTaken += chunk.length;
    return chunk;
  }

  private get offset(): number {
    return this.unitsTaken - (this.buffer.length - this.position);
  }

  private lineHolding(offset: number): number {
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  override unreadText(text: string): void {
    super.unreadText(text);
    if (text === '\n') this.unreadLineEnd = this.offset;
  }

  /** Clojure's reader takes the character after a symbol or a number, and pushes it back. */
  noteLookAhead(): void {
    if (this.buffer[this.position] === '\n') this.unreadLineEnd = this.offset;
  }

  /** The line of the next character. */
  get line(): number {
    return 1 + this.earlierLines + this.lineHolding(this.offset);
  }

  get column(): number {
    return 1 + this.offset - this.lineStarts[this.lineHolding(this.offset)];
  }

  /** Java takes the end of the input for the end of a line. */
  private get isAtEnd(): boolean {
    return this.hasEnded && this.position === this.buffer.length;
  }

  atLineStart(): boolean {
    return this.isAtEnd || this.column === 1;
  }

  getLineNumber(): number {
    return this.line + Number(this.offset === this.unreadLineEnd || (this.isAtEnd && this.column > 1));
  }

  getColumnNumber(): number {
    if (this.offset === this.unreadLineEnd) return 0;
    return this.isAtEnd ? 1 : this.column;
  }

  /** The buffer keeps what is read from the mark on. */
  captureString(): void {
    this.markedAt = this.position;
  }

  getString(): string | null {
    const captured = this.markedAt < 0 ? null : this.buffer.slice(this.markedAt, this.position);
    this.markedAt = -1;
    return captured;
  }

  setLineNumber(line: number): void {
    this.earlierLines += line - this.getLineNumber();
  }
}

/** A program changes nothing outside its thread but through these. A host that refuses effects throws from them. */
export interface Effects {
  /** Every call that changes a file is made on the result. */
  writableFiles(): typeof FileSystem;
  /** Every request to the I/O thread is posted to the result. `service` names a file in `interpreter/io/services`. */
  ioPort(service: string): MessagePort;
}

/** The process's own standard streams, which carry bytes. */
export interface Terminal {
  /** Waits for from one to `most` bytes. There are none at the end. */
  read(most: number): Buffer;
  available(): number;
  write(stream: 'out' | 'err', bytes: Uint8Array): void;
  /** Ends the process at once. */
  exit(code: number): never;
}

/** What the interpreter needs of the process that it runs in. */
export interface Host extends Effects {
  /** Only a script has one. A REPL's streams carry text. */
  readonly terminal?: Terminal;
  write(stream: 'out' | 'err', text: string): void;
  flush(): void;
  /** Waits for more of standard input. Null at its end. */
  readInput(): string | null;
  /** Called when no task can run. It blocks for at most so long, or until signalled, and may throw an `Interrupt`. */
  pause(milliseconds: number): void;
  /** What relative paths start from. */
  readonly workingFolder: string;
  /** The folders and jars in which namespaces, classes and resources are found. */
  readonly classpath: readonly string[];
}

/** It stands for the host that is connected before any program runs. It inherits all, so spreading it gives nothing. */
export const host = {} as Host;

export function connectHost(connected: Host): void {
  Object.setPrototypeOf(host, connected);
}
