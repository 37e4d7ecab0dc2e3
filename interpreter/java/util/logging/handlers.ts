/** The handlers of `java.util.logging`, which write records to the console, a stream or files. */
import { homedir } from 'node:os';
import {
  classNamed,
  findStaticField,
  forwarded,
  host,
  illegalArgument,
  implement,
  invokeMethod,
  JavaObject,
  type Long,
  overloaded,
  provide,
  textOf,
  type Value,
} from '../../../values';
import { File, temporaryFolder } from '../../io/file';
import { openForWriting } from '../../io/file-streams';
import { succeeds } from '../../io/file-system';
import type { OutputStream } from '../../io/output-streams';
import { cleanUpOnExit } from '../../lang/shutdown-hooks';
import { type Level, LEVELS, type LogRecord, SimpleFormatter, XmlFormatter } from './records';

class Handler extends JavaObject {
  static {
    implement(this, 'java.util.logging.Handler');
  }

  level = LEVELS.ALL;
  formatter: Value = null;

  isLoggable(record: LogRecord | null): boolean {
    return record !== null && this.level.admits(record.level);
  }
}

class StreamHandler extends Handler {
  static {
    implement(this, 'java.util.logging.StreamHandler', 'java.util.logging.Handler');
  }

  private hasHead = false;
  protected bytesWritten = 0;

  constructor(
    private target: OutputStream | null = null,
    formatter: Value = new SimpleFormatter(),
  ) {
    super();
    [this.level, this.formatter] = [LEVELS.INFO, formatter];
  }

  private write(text: Value): void {
    const head = this.hasHead ? '' : textOf(invokeMethod(this.formatter, 'getHead', this));
    const bytes = Buffer.from(head + textOf(text));
    this.hasHead = true;
    this.bytesWritten += bytes.length;
    this.target?.writeBytes(bytes);
  }

  publish(record: LogRecord): void {
    if (this.target && this.isLoggable(record)) this.write(invokeMethod(this.formatter, 'format', record));
  }

  protected switchTo(target: OutputStream | null, bytesWritten = 0): void {
    if (this.target) this.write(invokeMethod(this.formatter, 'getTail', this));
    this.target?.close();
    [this.target, this.hasHead, this.bytesWritten] = [target, false, bytesWritten];
  }

  flush(): void {
    this.target?.flush();
  }

  close(): void {
    this.switchTo(null);
  }
}

export class ConsoleHandler extends StreamHandler {
  static {
    implement(this, 'java.util.logging.ConsoleHandler', 'StreamHandler');
  }

  constructor() {
    super(findStaticField(classNamed('System'), 'err')?.() as OutputStream);
  }

  override close(): void {
    this.flush();
  }
}

class FileHandler extends StreamHandler {
  static {
    implement(this, 'java.util.logging.FileHandler', 'StreamHandler');
  }

  /** The newest first. */
  private readonly files: File[];

  /** When a file has `limit` bytes, the next is begun, and the oldest of `count` is dropped. Zero is no limit. */
  constructor(
    pattern: string,
    private readonly limit: number,
    count: number,
    appends: boolean,
  ) {
    super(null, new XmlFormatter());
    if (pattern === '' || limit < 0 || count < 1) throw illegalArgument(null);
    this.level = LEVELS.ALL;
    const numbered = count > 1 && !pattern.includes('%g') ? `${pattern}.%g` : pattern;
    this.files = Array.from({ length: count }, (_, generation) => {
      const meanings = { t: temporaryFolder(), h: homedir(), g: generation, u: 0, '%': '%' };
      return new File(numbered.replace(/%([thgu%])/g, (_all, letter: 't') => meanings[letter]));
    });
    if (appends) this.switchTo(openForWriting(this.files[0], true), this.files[0].status()?.size);
    else this.rotate();
    cleanUpOnExit(() => this.close());
  }

  private rotate(): void {
    const { files } = this;
    this.close();
    for (let at = files.length - 1; at > 0; at--)
      succeeds(() => host.writableFiles().renameSync(files[at - 1].location, files[at].location));
    this.switchTo(openForWriting(files[0]));
  }

  override publish(record: LogRecord): void {
    super.publish(record);
    if (this.limit > 0 && this.bytesWritten >= this.limit) this.rotate();
  }
}

provide('java.util.logging.Handler', () => ({
  methods: {
    ...forwarded('publish(LogRecord)', 'isLoggable(LogRecord?)', 'flush()', 'close()'),
    'getLevel()': (handler: Handler) => handler.level,
    'setLevel(java.util.logging.Level)': (handler: Handler, level: Level) => void (handler.level = level),
    'getFormatter()': (handler: Handler) => handler.formatter,
    'setFormatter(java.util.logging.Formatter)': (handler: Handler, formatter: Value) =>
      void (handler.formatter = formatter),
  },
}));

provide('StreamHandler', () => ({
  constructors: overloaded(
    ['()', '(OutputStream, java.util.logging.Formatter)'],
    (target?: OutputStream, formatter?: Value) => new StreamHandler(target, formatter),
  ),
}));

provide('ConsoleHandler', () => ({ constructors: { '()': () => new ConsoleHandler() } }));

provide('FileHandler', () => ({
  constructors: {
    ...overloaded(
      ['(String)', '(String, boolean)'],
      (pattern: string, appends = false) => new FileHandler(pattern, 0, 1, appends),
    ),
    ...overloaded(
      ['(String, int, int)', '(String, long, int, boolean)'],
      (pattern: string, limit: Long, count: number, appends = false) =>
        new FileHandler(pattern, Number(limit), count, appends),
    ),
  },
}));
