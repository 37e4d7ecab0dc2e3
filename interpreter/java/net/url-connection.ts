/** `URLConnection`, and the connections to files and to the entries of jars. */
import {
  classNamed,
  construct,
  exception,
  forwarded,
  illegalArgument,
  illegalState,
  implement,
  type Implementation,
  invokeMethod,
  JavaObject,
  overloaded,
  provide,
  provideToSubclasses,
  type Value,
} from '../../values';
import type { File } from '../io/file';
import { ByteArrayInputStream, type InputStream, NO_BYTES } from '../io/input-streams';
import { LinkedHashMap } from '../util/collections/hash-maps';
import { UnmodifiableMap } from '../util/collections/maps';
import { intoMap, isSafeValue, isToken, valuesOf, without } from './http/headers';
import { percentDecode } from './percent-encoding';
import { fileAt } from './uri';
import { JavaUrl } from './url';

export abstract class UrlConnection extends JavaObject {
  static {
    implement(this, 'java.net.URLConnection');
  }

  requestHeaders: string[] = [];
  /** By the names of their getters and setters. A time-out of zero means no limit. */
  readonly settings = {
    ConnectTimeout: 0,
    ReadTimeout: 0,
    DoInput: true,
    DoOutput: false,
    UseCaches: true,
    AllowUserInteraction: false,
  };
  isConnected = false;

  constructor(public url: JavaUrl) {
    super();
  }

  abstract getInputStream(): InputStream;

  /** Names and values in turn. There are none if the connection has failed. */
  abstract responseHeaders(): string[];

  connect(): void {
    this.getInputStream().close();
    this.isConnected = true;
  }

  getOutputStream(): Value {
    throw exception('IOException', "protocol doesn't support output");
  }

  checkUnconnected(): this {
    if (this.isConnected) throw illegalState('Already connected');
    return this;
  }

  headerField(name: string): string | undefined {
    return valuesOf(this.responseHeaders(), name).at(-1);
  }

  headerMap(): LinkedHashMap {
    return intoMap(new LinkedHashMap(), this.responseHeaders());
  }
}

/** What a program's own subclass extends. */
class CustomConnection extends UrlConnection {
  getInputStream(): InputStream {
    throw exception('IOException', "protocol doesn't support input");
  }

  responseHeaders(): string[] {
    return [];
  }
}

provideToSubclasses('URLConnection', { constructors: { '(URL)': (url: JavaUrl) => new CustomConnection(url) } });

const fileHeaders = (file: File, size: Value): string[] => {
  const status = file.status();
  return status ? ['content-length', String(size ?? status.size), 'last-modified', status.mtime.toUTCString()] : [];
};

class FileConnection extends UrlConnection {
  static {
    implement(this, 'sun.net.www.protocol.file.FileURLConnection', 'URLConnection');
  }

  getInputStream(): InputStream {
    return this.url.openStream();
  }

  responseHeaders(): string[] {
    return fileHeaders(fileAt(this.url.file), null);
  }
}

class JarConnection extends UrlConnection {
  static {
    implement(this, 'java.net.JarURLConnection', 'URLConnection');
  }

  readonly jarUrl: JavaUrl;
  readonly entryName: string | null;

  constructor(url: JavaUrl) {
    super(url);
    const at = url.file.indexOf('!/');
    [this.jarUrl, this.entryName] = [new JavaUrl(url.file.slice(0, at)), percentDecode(url.file.slice(at + 2)) || null];
  }

  getJarFile(): Value {
    return construct(classNamed('java.util.jar.JarFile'), fileAt(this.jarUrl.file));
  }

  getJarEntry(): Value {
    return this.entryName && invokeMethod(this.getJarFile(), 'getEntry', this.entryName);
  }

  getInputStream(): InputStream {
    return this.entryName === null ? new ByteArrayInputStream(NO_BYTES) : this.url.openStream();
  }

  responseHeaders(): string[] {
    const entry = this.getJarEntry();
    return entry === null ? [] : fileHeaders(fileAt(this.jarUrl.file), invokeMethod(entry, 'getSize'));
  }
}

function addRequestHeader(connection: UrlConnection, name: string, value: string | null): void {
  if (!isToken(name)) throw illegalArgument(`Illegal character(s) in message header field: ${name}`);
  if (!isSafeValue(value ?? '')) throw illegalArgument(`Illegal character(s) in message header value: ${value}`);
  connection.checkUnconnected().requestHeaders.push(name, value ?? '');
}

function numberField(connection: UrlConnection, name: string, fallback: Value): Value {
  const text = connection.headerField(name) ?? '';
  return /^-?\d{1,15}$/.test(text) ? Number(text) : fallback;
}

const dateField = (connection: UrlConnection, name: string, fallback: Value = 0): Value =>
  Date.parse(connection.headerField(name) ?? '') || fallback;

function settingMethods(type: string, ...names: (keyof UrlConnection['settings'])[]): Record<string, Implementation> {
  const methods = names.flatMap((name) => [
    [`get${name}()`, ({ settings }: UrlConnection) => settings[name]],
    [
      `set${name}(${type})`,
      ({ settings }: UrlConnection, value: Value) => {
        if (typeof value === 'number' && value < 0) throw illegalArgument("timeouts can't be negative");
        Reflect.set(settings, name, value);
      },
    ],
  ]);
  return Object.fromEntries(methods);
}

provide('URLConnection', () => ({
  methods: {
    ...forwarded('connect()', 'getInputStream()', 'getOutputStream()'),
    ...settingMethods('int', 'ConnectTimeout', 'ReadTimeout'),
    ...settingMethods('boolean', 'DoInput', 'DoOutput', 'UseCaches', 'AllowUserInteraction'),
    'getContent()': (connection: UrlConnection) => connection.getInputStream(),
    'getURL()': (connection: UrlConnection) => connection.url,
    // Nothing is ever cached, so the default makes no difference.
    'setDefaultUseCaches(boolean)': () => undefined,
    'addRequestProperty(String, String?)': addRequestHeader,
    'setRequestProperty(String, String?)': (connection: UrlConnection, name: string, value: string | null) => {
      connection.requestHeaders = without(connection.checkUnconnected().requestHeaders, name);
      addRequestHeader(connection, name, value);
    },
    'getRequestProperty(String)': ({ requestHeaders }: UrlConnection, name: string) =>
      valuesOf(requestHeaders, name).at(-1),
    'getRequestProperties()': ({ requestHeaders }: UrlConnection) =>
      new UnmodifiableMap(intoMap(new LinkedHashMap(), requestHeaders)),
    'getHeaderField(String)': (connection: UrlConnection, name: string) => connection.headerField(name),
    'getHeaderFields()': (connection: UrlConnection) => new UnmodifiableMap(connection.headerMap()),
    ...overloaded(['getHeaderFieldInt(String, int)', 'getHeaderFieldLong(String, long)'], numberField),
    'getHeaderFieldDate(String, long)': dateField,
    ...overloaded(['getContentLength()', 'getContentLengthLong()'], (connection: UrlConnection) =>
      numberField(connection, 'content-length', -1),
    ),
    'getContentType()': (connection: UrlConnection) => connection.headerField('content-type'),
    'getContentEncoding()': (connection: UrlConnection) => connection.headerField('content-encoding'),
    'getDate()': (connection: UrlConnection) => dateField(connection, 'date'),
    'getExpiration()': (connection: UrlConnection) => dateField(connection, 'expires'),
    'getLastModified()': (connection: UrlConnection) => dateField(connection, 'last-modified'),
  },
}));

provide('FileURLConnection', () => ({ constructors: { '(URL)': (url: JavaUrl) => new FileConnection(url) } }));

provide('JarURLConnection', () => ({
  constructors: { '(URL)': (url: JavaUrl) => new JarConnection(url) },
  methods: {
    ...forwarded('getJarFile()', 'getJarEntry()'),
    'getManifest()': (connection: JarConnection) => invokeMethod(connection.getJarFile(), 'getManifest'),
    'getJarFileURL()': (connection: JarConnection) => connection.jarUrl,
    'getEntryName()': (connection: JarConnection) => connection.entryName,
  },
}));
