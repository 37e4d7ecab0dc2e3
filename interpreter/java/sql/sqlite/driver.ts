/** The driver for `jdbc:sqlite:`. It stands in for xerial's, whose bottom is native code, and has that one's class names. */
import { implement, invokeMethod, JavaObject, provide, type Value } from '../../../values';
import { javaText } from '../../lang/object';
import { connect } from './connection';
import { DRIVER_VERSION } from './database-metadata';
import { fixedAnswers, provideJdbc } from './member-tables';
import { settingsOf, URL_PREFIX } from './settings';

class Driver extends JavaObject {
  static {
    implement(this, 'org.sqlite.JDBC', 'java.sql.Driver');
  }
}

const isSqliteUrl = (url: string | null): url is string => url?.toLowerCase().startsWith(URL_PREFIX) ?? false;

function createConnection(url: string | null, properties: Value): Value {
  if (!isSqliteUrl(url)) return null;
  const property = (name: string): string | null => {
    const value =
      properties && (invokeMethod(properties, 'get', name) ?? invokeMethod(properties, 'getProperty', name));
    return value === null ? null : javaText(value);
  };
  return connect(settingsOf(url, property));
}

provide('org.sqlite.JDBC', () => ({
  constructors: { '()': () => new Driver() },
  staticFields: { PREFIX: URL_PREFIX },
  staticMethods: {
    'isValidURL(String?)': isSqliteUrl,
    'createConnection(String?, java.util.Properties?)': createConnection,
  },
}));

provideJdbc('org.sqlite.JDBC', () => ({
  'acceptsURL(String?)': (_: Driver, url: string | null) => isSqliteUrl(url),
  'connect(String?, java.util.Properties?)': (_: Driver, url: string | null, properties: Value) =>
    createConnection(url, properties),
  ...fixedAnswers({ getMajorVersion: DRIVER_VERSION[0], getMinorVersion: DRIVER_VERSION[1], jdbcCompliant: false }),
}));
