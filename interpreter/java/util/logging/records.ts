/** What `java.util.logging` passes from a logger to its handlers, and how that becomes text. */
import { EOL } from 'node:os';
import {
  classNamed,
  construct,
  currentTask,
  forwarded,
  illegalArgument,
  implement,
  invokeMethod,
  invokeStatic,
  type JavaArray,
  JavaObject,
  overloaded,
  provide,
  StringWriter,
  textOf,
  type Throwable,
  type Value,
} from '../../../values';
import { formatMessage } from '../../text/message-format';
import { javaFormat } from '../text/format';

export class Level extends JavaObject {
  static {
    implement(this, 'java.util.logging.Level', 'Serializable');
  }

  constructor(
    readonly name: string,
    readonly rank: number,
  ) {
    super();
  }

  /** Whether a logger or handler with this level passes a record of the other. */
  admits({ rank }: Level): boolean {
    return rank >= this.rank && this !== LEVELS.OFF;
  }

  override toString(): string {
    return this.name;
  }
}

const RANKS = {
  OFF: 2 ** 31 - 1,
  SEVERE: 1000,
  WARNING: 900,
  INFO: 800,
  CONFIG: 700,
  FINE: 500,
  FINER: 400,
  FINEST: 300,
  ALL: -(2 ** 31),
};

export const LEVELS = Object.fromEntries(Object.entries(RANKS).map(([name, rank]) => [name, new Level(name, rank)]));

provide('java.util.logging.Level', () => ({
  staticFields: LEVELS,
  staticMethods: {
    'parse(String)': (name: string) => {
      if (!Object.hasOwn(LEVELS, name)) throw illegalArgument(`Bad level "${name}"`);
      return LEVELS[name];
    },
  },
  methods: { ...overloaded(['getName()', 'getLocalizedName()'], textOf), 'intValue()': ({ rank }: Level) => rank },
}));

let recordCount = 0;

export class LogRecord extends JavaObject {
  static {
    implement(this, 'java.util.logging.LogRecord', 'Serializable');
  }

  readonly millis = Date.now();
  readonly sequenceNumber = recordCount++;
  readonly threadId = currentTask().id;
  loggerName: string | null = null;
  sourceClassName: string | null = null;
  sourceMethodName: string | null = null;
  parameters: JavaArray | null = null;
  thrown: Throwable | null = null;

  constructor(
    public level: Level,
    public message: string | null,
  ) {
    super();
  }

  get text(): string | null {
    const { message, parameters } = this;
    return message !== null && parameters?.length && /\{\d/.test(message)
      ? formatMessage(message, parameters)
      : message;
  }

  get instant(): Value {
    return invokeStatic(classNamed('java.time.Instant'), 'ofEpochMilli', this.millis);
  }
}

const PROPERTIES = {
  level: 'java.util.logging.Level',
  message: 'String?',
  loggerName: 'String?',
  sourceClassName: 'String?',
  sourceMethodName: 'String?',
  parameters: 'Object[]?',
  thrown: 'Throwable?',
};

provide('LogRecord', () => ({
  constructors: {
    '(java.util.logging.Level, String?)': (level: Level, message: string | null) => new LogRecord(level, message),
  },
  methods: {
    ...Object.fromEntries(
      Object.entries(PROPERTIES).flatMap(([field, type]) => {
        const name = field[0].toUpperCase() + field.slice(1);
        return [
          [`get${name}()`, (record: LogRecord) => Reflect.get(record, field)],
          [`set${name}(${type})`, (record: LogRecord, value: Value) => void Reflect.set(record, field, value)],
        ];
      }),
    ),
    'getMillis()': (record: LogRecord) => record.millis,
    ...overloaded(['getThreadID()', 'getLongThreadID()'], (record: LogRecord) => record.threadId),
    ...overloaded(['getResourceBundle()', 'getResourceBundleName()'], () => null),
    'getInstant()': (record: LogRecord) => record.instant,
    'getSequenceNumber()': (record: LogRecord) => record.sequenceNumber,
  },
}));

class Formatter extends JavaObject {
  static {
    implement(this, 'java.util.logging.Formatter');
  }

  getHead(): string {
    return '';
  }

  getTail(): string {
    return '';
  }
}

function traceOf(error: Throwable): string {
  const trace = new StringWriter();
  invokeMethod(error, 'printStackTrace', construct(classNamed('PrintWriter'), trace));
  return trace.toString();
}

const DEFAULT_FORMAT = '%1$tb %1$td, %1$tY %1$tl:%1$tM:%1$tS %1$Tp %2$s%n%4$s: %5$s%6$s%n';

export class SimpleFormatter extends Formatter {
  static {
    implement(this, 'java.util.logging.SimpleFormatter', 'java.util.logging.Formatter');
  }

  private readonly template = textOf(
    invokeStatic(classNamed('System'), 'getProperty', 'java.util.logging.SimpleFormatter.format', DEFAULT_FORMAT),
  );

  format({ millis, sourceClassName, sourceMethodName, loggerName, level, text, thrown }: LogRecord): string {
    const source = sourceClassName === null ? loggerName : [sourceClassName, sourceMethodName ?? []].flat().join(' ');
    const time = construct(classNamed('java.util.Date'), millis);
    return javaFormat(this.template, [time, source, loggerName, level, text, thrown ? EOL + traceOf(thrown) : '']);
  }
}

const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

const element = (name: string, content: Value, indent = '  '): string =>
  content === null
    ? ''
    : `${indent}<${name}>${textOf(content).replace(/[<>&]/g, (mark) => ENTITIES[mark])}</${name}>\n`;

export class XmlFormatter extends Formatter {
  static {
    implement(this, 'java.util.logging.XMLFormatter', 'java.util.logging.Formatter');
  }

  override getHead(): string {
    return '<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n<!DOCTYPE log SYSTEM "logger.dtd">\n<log>\n';
  }

  override getTail(): string {
    return '</log>\n';
  }

  format(record: LogRecord): string {
    const { millis, level, thrown } = record;
    const fields = {
      date: record.instant,
      millis,
      sequence: record.sequenceNumber,
      logger: record.loggerName,
      level,
      class: record.sourceClassName,
      method: record.sourceMethodName,
      thread: record.threadId,
      message: record.text,
    };
    const elements = Object.entries(fields).map(([name, content]) => element(name, content));
    if (thrown) elements.push(`  <exception>\n${element('message', thrown, '    ')}  </exception>\n`);
    return `<record>\n${elements.join('')}</record>\n`;
  }
}

provide('java.util.logging.Formatter', () => ({
  methods: {
    ...forwarded('format(LogRecord)', 'getHead(Object)', 'getTail(Object)'),
    'formatMessage(LogRecord)': (_: Value, record: LogRecord) => record.text,
  },
}));
provide('SimpleFormatter', () => ({ constructors: { '()': () => new SimpleFormatter() } }));
provide('XMLFormatter', () => ({ constructors: { '()': () => new XmlFormatter() } }));
