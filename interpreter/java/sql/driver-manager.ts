/** `DriverManager`, which finds the driver for a URL among our own and those of the classpath. */
import {
  classNamed,
  construct,
  declareClass,
  implement,
  invokeMethod,
  invokeStatic,
  JavaObject,
  objectArray,
  overloaded,
  provide,
  type Throwable,
  toThrowable,
  type Value,
} from '../../values';
import { SqlException, sqlError } from './exceptions';

/** Each driver, with the action to run when it is deregistered. */
const registered = new Map<Value, Value>();
const settings: { loginTimeout: number; logWriter: Value } = { loginTimeout: 0, logWriter: null };
let hasSearchedClasspath = false;
/** It is given as the cause when no driver is found. */
let loadFailure: Throwable | null = null;

/** A driver registers itself when its class is initialised. One that fails to load must not hide the others. */
function drivers(): Value[] {
  if (!hasSearchedClasspath) {
    const loader = invokeStatic(classNamed('ServiceLoader'), 'load', classNamed('java.sql.Driver'));
    const found = invokeMethod(loader, 'iterator');
    while (invokeMethod(found, 'hasNext')) {
      try {
        invokeMethod(found, 'next');
      } catch (caught) {
        loadFailure ??= toThrowable(caught);
      }
    }
    if (!hasSearchedClasspath) registered.set(construct(classNamed('org.sqlite.JDBC')), null);
    hasSearchedClasspath = true;
  }
  return [...registered.keys()];
}

const connectionError = (message: string): SqlException =>
  Object.assign(sqlError(message, loadFailure), { state: '08001' });

function connect(url: string | null, properties: Value): Value {
  if (url === null) throw connectionError('The url cannot be null');
  let firstFailure: SqlException | undefined;
  for (const driver of drivers()) {
    try {
      const connection = invokeMethod(driver, 'connect', url, properties);
      if (connection !== null) return connection;
    } catch (caught) {
      if (!(caught instanceof SqlException)) throw caught;
      firstFailure ??= caught;
    }
  }
  throw firstFailure ?? connectionError(`No suitable driver found for ${url}`);
}

function connectAs(url: string | null, user: string | null = null, password: string | null = null): Value {
  const properties = construct(classNamed('java.util.Properties'));
  if (user !== null) invokeMethod(properties, 'put', 'user', user);
  if (password !== null) invokeMethod(properties, 'put', 'password', password);
  return connect(url, properties);
}

const driverList = (): Value => invokeStatic(classNamed('java.util.Arrays'), 'asList', objectArray(drivers()));

provide(declareClass('java.sql.DriverManager'), () => ({
  staticMethods: {
    ...overloaded(['getConnection(String?)', 'getConnection(String?, String?, String?)'], connectAs),
    'getConnection(String?, java.util.Properties?)': connect,
    'getDriver(String)': (url: string) => {
      const driver = drivers().find((candidate) => invokeMethod(candidate, 'acceptsURL', url));
      if (!driver) throw connectionError('No suitable driver');
      return driver;
    },
    'getDrivers()': () => invokeStatic(classNamed('java.util.Collections'), 'enumeration', driverList()),
    'drivers()': () => invokeMethod(driverList(), 'stream'),
    ...overloaded(
      ['registerDriver(java.sql.Driver)', 'registerDriver(java.sql.Driver, java.sql.DriverAction?)'],
      (driver: Value, action: Value = null) => void registered.set(driver, action),
    ),
    'deregisterDriver(java.sql.Driver?)': (driver: Value) => {
      const action = registered.get(driver);
      if (action) invokeMethod(action, 'deregister');
      registered.delete(driver);
    },
    'getLoginTimeout(): int': () => settings.loginTimeout,
    'setLoginTimeout(int)': (seconds: number) => void (settings.loginTimeout = seconds),
    'getLogWriter()': () => settings.logWriter,
    'setLogWriter(java.io.PrintWriter?)': (writer: Value) => void (settings.logWriter = writer),
    'println(String?)': (message: string | null) => {
      if (settings.logWriter === null) return;
      invokeMethod(settings.logWriter, 'println', message ?? 'null');
      invokeMethod(settings.logWriter, 'flush');
    },
  },
}));

class DriverPropertyInfo extends JavaObject {
  static {
    implement(this, 'java.sql.DriverPropertyInfo');
  }

  constructor(readonly fields: Record<string, Value>) {
    super();
  }
}

provide('java.sql.DriverPropertyInfo', () => {
  const names = ['name', 'value', 'description', 'required', 'choices'];
  return {
    constructors: {
      '(String?, String?)': (name: Value, value: Value) =>
        new DriverPropertyInfo({ name, value, description: null, required: false, choices: null }),
    },
    fields: Object.fromEntries(names.map((name) => [name, ({ fields }: DriverPropertyInfo) => fields[name]])),
    fieldSetters: Object.fromEntries(
      names.map((name) => [name, ({ fields }: DriverPropertyInfo, value: Value) => (fields[name] = value)]),
    ),
  };
});
