/** `java.util.logging` as the JDK configures it: records from INFO up go to `System/err`. There are no handlers. */
import {
  classNamed,
  construct,
  findStaticField,
  illegalArgument,
  implement,
  type Implementation,
  invokeMethod,
  JavaObject,
  objectArray,
  overloaded,
  provide,
  textOf,
  type Throwable,
  type Value,
} from '../../values';
import { formatMessage } from '../text/message-format';
import { javaFormat } from './text/format';

class Level extends JavaObject {
  static {
    implement(this, 'java.util.logging.Level', 'Serializable');
  }

  constructor(
    readonly name: string,
    readonly rank: number,
  ) {
    super();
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
const LEVELS = new Map(Object.entries(RANKS).map(([name, rank]) => [name, new Level(name, rank)]));

const loggers = new Map<string, Logger>();

class Logger extends JavaObject {
  static {
    implement(this, 'java.util.logging.Logger');
  }

  level: Level | null = null;

  constructor(readonly name: string) {
    super();
  }

  /** A logger with no level of its own takes that of the nearest whose name starts its own. */
  isLoggable({ rank }: Level): boolean {
    const names = this.name.split('.').map((_, at, all) => all.slice(0, all.length - at).join('.'));
    const threshold = [...names, ''].map((name) => loggers.get(name)?.level).find(Boolean)?.rank ?? RANKS.INFO;
    return rank >= threshold && threshold !== RANKS.OFF;
  }

  log(level: Level, message: string | null, error?: Throwable | null): void {
    if (!this.isLoggable(level) || level.rank < RANKS.INFO) return;
    const stream = findStaticField(classNamed('System'), 'err')?.() ?? null;
    const now = construct(classNamed('java.util.Date'));
    const record = javaFormat('%1$tb %1$td, %1$tY %1$tl:%1$tM:%1$tS %1$Tp %2$s%n%3$s: %4$s', [
      now,
      this.name,
      level,
      message,
    ]);
    invokeMethod(stream, 'println', record);
    if (error) invokeMethod(error, 'printStackTrace', stream);
  }
}

function loggerCalled(name: string): Logger {
  const logger = loggers.get(name) ?? new Logger(name);
  loggers.set(name, logger);
  return logger;
}

provide('java.util.logging.Level', () => ({
  staticFields: Object.fromEntries(LEVELS),
  staticMethods: {
    'parse(String)': (name: string) => {
      if (!LEVELS.has(name)) throw illegalArgument(`Bad level "${name}"`);
      return LEVELS.get(name);
    },
  },
  methods: { 'getName()': textOf, 'intValue()': ({ rank }: Level) => rank },
}));

provide('java.util.logging.Logger', () => {
  const byLevel = [...LEVELS]
    .slice(1, -1)
    .map(([name, level]): [string, Implementation] => [
      `${name.toLowerCase()}(String?)`,
      (logger: Logger, message: string | null) => logger.log(level, message),
    ]);
  const logWith = (logger: Logger, level: Level, message: string, args: Value): void =>
    logger.log(level, /\{\d/.test(message) ? formatMessage(message, args) : message);
  return {
    staticMethods: {
      'getLogger(String)': loggerCalled,
      'getGlobal()': () => loggerCalled('global'),
      'getAnonymousLogger()': () => new Logger(''),
    },
    methods: {
      ...Object.fromEntries(byLevel),
      ...overloaded(
        ['log(Level, String?)', 'log(Level, String?, Throwable?)'],
        (logger: Logger, level: Level, message: string | null, error?: Throwable | null) =>
          logger.log(level, message, error),
      ),
      'log(Level, String, Object[])': logWith,
      'log(Level, String, Object)': (logger: Logger, level: Level, message: string, arg: Value) =>
        logWith(logger, level, message, objectArray([arg])),
      'getName()': ({ name }: Logger) => name,
      'getLevel()': ({ level }: Logger) => level,
      'setLevel(Level?)': (logger: Logger, level: Level | null) => void (logger.level = level),
      'isLoggable(Level)': (logger: Logger, level: Level) => logger.isLoggable(level),
    },
  };
});
