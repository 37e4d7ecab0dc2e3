/** `java.util.logging.Logger`. As the JDK configures it, the root logger writes records from INFO up to `System/err`. */
import {
  classNamed,
  implement,
  type Implementation,
  invokeMethod,
  JavaArray,
  JavaObject,
  objectArray,
  overloaded,
  provide,
  textOf,
  type Throwable,
  type Value,
} from '../../../values';
import { Enumeration, iteratorOver } from '../collections/iterators';
import { callerOf } from '../function';
import { ConsoleHandler } from './handlers';
import { type Level, LEVELS, LogRecord } from './records';

const loggers = new Map<string | null, Logger>();

class Logger extends JavaObject {
  static {
    implement(this, 'java.util.logging.Logger');
  }

  level: Level | null = null;
  usesParentHandlers = true;
  private ownHandlers: Value[] | undefined;

  constructor(readonly name: string | null) {
    super();
    if (name === '') this.level = LEVELS.INFO;
  }

  /** The root's handler is made late, so that it takes the `System/err` and the format that the program has set. */
  get handlers(): Value[] {
    return (this.ownHandlers ??= this.name === '' ? [new ConsoleHandler()] : []);
  }

  /** The nearest logger whose name starts this one's. */
  get parent(): Logger | null {
    if (this.name === '') return null;
    const words = this.name?.split('.') ?? [];
    while (words.pop() !== undefined && !loggers.has(words.join('.')));
    return loggerCalled(words.join('.'));
  }

  isLoggable(level: Level): boolean {
    return this.level?.admits(level) ?? this.parent?.isLoggable(level) ?? LEVELS.INFO.admits(level);
  }

  log(level: Level, message: string | null, details?: Partial<LogRecord>): void {
    if (this.isLoggable(level))
      this.publish(Object.assign(new LogRecord(level, message), { loggerName: this.name }, details));
  }

  publish(record: LogRecord): void {
    for (const handler of this.handlers.slice()) invokeMethod(handler, 'publish', record);
    if (this.usesParentHandlers) this.parent?.publish(record);
  }
}

function loggerCalled(name: string): Logger {
  const logger = loggers.get(name) ?? new Logger(name);
  loggers.set(name, logger);
  return logger;
}

const LEVEL = 'java.util.logging.Level';

function logFrom(
  logger: Logger,
  level: Level,
  sourceClassName: string | null,
  sourceMethodName: string | null,
  message: string | null,
  thrown: Throwable | null = null,
): void {
  logger.log(level, message, { sourceClassName, sourceMethodName, thrown });
}

function logSupplied(logger: Logger, level: Level, supplier: Value): void {
  if (logger.isLoggable(level)) logger.log(level, textOf(callerOf(supplier, 'get')()));
}

const parametersOf = (given: Value): JavaArray => (given instanceof JavaArray ? given : objectArray([given]));

const tracing =
  (word: string) => (logger: Logger, sourceClassName: string, sourceMethodName: string, given?: Value) => {
    const parameters = given === undefined ? null : parametersOf(given);
    const places = Array.from({ length: parameters?.length ?? 0 }, (_, at) => ` {${at}}`);
    logger.log(LEVELS.FINER, word + places.join(''), { sourceClassName, sourceMethodName, parameters });
  };

class LogManager extends JavaObject {
  static {
    implement(this, 'java.util.logging.LogManager');
  }
}

function resetLoggers(): void {
  loggerCalled('');
  for (const logger of loggers.values()) {
    for (const handler of logger.handlers.splice(0)) invokeMethod(handler, 'close');
    logger.level = logger.name === '' ? LEVELS.INFO : null;
  }
}

provide('java.util.logging.LogManager', () => {
  const manager = new LogManager();
  return {
    staticMethods: { 'getLogManager()': () => manager },
    methods: {
      'getLogger(String)': (_: Value, name: string) => (name === '' ? loggerCalled(name) : loggers.get(name)),
      'getLoggerNames()': () => new Enumeration(iteratorOver([...loggers.keys()])),
      'getProperty(String)': () => null,
      'reset()': resetLoggers,
    },
  };
});

provide('java.util.logging.Logger', () => {
  const byLevel = Object.values(LEVELS)
    .slice(1, -1)
    .map((level): [string, Implementation] => [
      `${level.name.toLowerCase()}(String?)`,
      (logger: Logger, message: string | null) => logger.log(level, message),
    ]);
  const supplied = Object.values(LEVELS)
    .slice(1, -1)
    .map((level): [string, Implementation] => [
      `${level.name.toLowerCase()}(Supplier)`,
      (logger: Logger, supplier: Value) => logSupplied(logger, level, supplier),
    ]);
  return {
    staticFields: { GLOBAL_LOGGER_NAME: 'global' },
    staticMethods: {
      'getLogger(String)': loggerCalled,
      'getGlobal()': () => loggerCalled('global'),
      'getAnonymousLogger()': () => new Logger(null),
    },
    methods: {
      ...Object.fromEntries([...byLevel, ...supplied]),
      [`log(${LEVEL}, Supplier)`]: logSupplied,
      'log(LogRecord)': (logger: Logger, record: LogRecord) => {
        if (logger.isLoggable(record.level)) logger.publish(record);
      },
      [`log(${LEVEL}, String?)`]: (logger: Logger, level: Level, message: string | null) => logger.log(level, message),
      [`log(${LEVEL}, String?, Throwable?)`]: (logger: Logger, level: Level, message: string, thrown: Throwable) =>
        logger.log(level, message, { thrown }),
      [`log(${LEVEL}, String, Object[])`]: (logger: Logger, level: Level, message: string, parameters: JavaArray) =>
        logger.log(level, message, { parameters }),
      [`log(${LEVEL}, String, Object)`]: (logger: Logger, level: Level, message: string, parameter: Value) =>
        logger.log(level, message, { parameters: objectArray([parameter]) }),
      [`logp(${LEVEL}, String?, String?, String?)`]: logFrom,
      [`logp(${LEVEL}, String?, String?, String?, Throwable?)`]: logFrom,
      ...overloaded(
        [`logp(${LEVEL}, String?, String?, String?, Object[])`, `logp(${LEVEL}, String?, String?, String?, Object)`],
        (
          logger: Logger,
          level: Level,
          sourceClassName: string,
          sourceMethodName: string,
          message: string,
          given: Value,
        ) => logger.log(level, message, { sourceClassName, sourceMethodName, parameters: parametersOf(given) }),
      ),
      ...overloaded(['entering(String?, String?)', 'entering(String?, String?, Object)'], tracing('ENTRY')),
      ...overloaded(['exiting(String?, String?)', 'exiting(String?, String?, Object)'], tracing('RETURN')),
      'throwing(String?, String?, Throwable?)': (
        logger: Logger,
        className: string,
        method: string,
        thrown: Throwable,
      ) => logFrom(logger, LEVELS.FINER, className, method, 'THROW', thrown),
      ...overloaded(['getResourceBundle()', 'getResourceBundleName()', 'getFilter()'], () => null),
      'getName()': ({ name }: Logger) => name,
      'getParent()': ({ parent }: Logger) => parent,
      'getLevel()': ({ level }: Logger) => level,
      [`setLevel(${LEVEL}?)`]: (logger: Logger, level: Level | null) => void (logger.level = level),
      [`isLoggable(${LEVEL})`]: (logger: Logger, level: Level) => logger.isLoggable(level),
      'getHandlers()': ({ handlers }: Logger) => JavaArray.of(classNamed('java.util.logging.Handler'), [...handlers]),
      'addHandler(java.util.logging.Handler)': ({ handlers }: Logger, handler: Value) => void handlers.push(handler),
      'removeHandler(java.util.logging.Handler?)': ({ handlers }: Logger, handler: Value) => {
        if (handlers.includes(handler)) handlers.splice(handlers.indexOf(handler), 1);
      },
      'getUseParentHandlers()': (logger: Logger) => logger.usesParentHandlers,
      'setUseParentHandlers(boolean)': (logger: Logger, uses: boolean) => void (logger.usesParentHandlers = uses),
    },
  };
});
