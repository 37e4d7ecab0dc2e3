/** `java.net.URL`. Those of files, jars, HTTP and HTTPS can be opened. */
import {
  classNamed,
  construct,
  declareClass,
  exception,
  forwarded,
  illegalArgument,
  implement,
  invokeMethod,
  JavaObject,
  overloaded,
  provide,
  stringHashCode,
  type Throwable,
  unsupported,
  type Value,
} from '../../values';
import { jarAt, resourcePlaces } from '../classpath';
import { File } from '../io/file';
import { FileInputStream } from '../io/file-streams';
import { BufferedInputStream, ByteArrayInputStream, type InputStream } from '../io/input-streams';
import { percentDecode, percentEncode } from './percent-encoding';
import { affixed, fileAt, URI, uriOfFile, withoutDotSegments } from './uri';

declareClass('java.net.MalformedURLException', 'IOException');

const DEFAULT_PORTS = new Map(Object.entries({ http: 80, https: 443, ftp: 21, file: -1, jar: -1, mailto: -1 }));
/** They are found by name, so that a program which only takes a URL apart does not load them. */
const CONNECTION_CLASSES: Readonly<Record<string, string | undefined>> = {
  http: 'java.net.HttpURLConnection',
  https: 'java.net.HttpURLConnection',
  file: 'sun.net.www.protocol.file.FileURLConnection',
  jar: 'java.net.JarURLConnection',
};
const SCHEME = /^([a-z][a-z\d+.-]*):/i;

const malformed = (message: string): Throwable => exception('MalformedURLException', message);

export class JavaUrl extends JavaObject {
  static {
    implement(this, 'java.net.URL', 'Serializable');
  }

  readonly protocol: string;
  readonly authority: string | null;
  readonly userInfo: string | null;
  readonly host: string;
  readonly port: number;
  readonly path: string;
  readonly query: string | null;
  readonly ref: string | null;

  /** A program's own `URLStreamHandler` opens the URL, whatever its protocol. */
  constructor(
    given: string,
    readonly handler: Value = null,
  ) {
    super();
    const text = given.trim();
    const scheme = SCHEME.exec(text)?.[1];
    if (scheme === undefined) throw malformed(`no protocol: ${given}`);
    this.protocol = scheme.toLowerCase();
    if (handler === null && !DEFAULT_PORTS.has(this.protocol)) throw malformed(`unknown protocol: ${this.protocol}`);
    if (this.protocol === 'jar' && !text.includes('!/')) throw malformed('no !/ in spec');
    const rest = text.slice(scheme.length + 1);
    const [, authority = null, path = '', query = null, ref = null] =
      /^(?:\/\/(?!\/\/)([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(rest) ?? [];
    const [, userInfo = null, host = '', port = ''] =
      /^(?:(.*)@)?(\[.*\]|[^:]*)(?::(.*))?$/s.exec(authority ?? '') ?? [];
    if (/\D/.test(port)) throw malformed(`Error at index ${port.search(/\D/)} in: "${port}"`);
    [this.authority, this.userInfo, this.host, this.path, this.query, this.ref] = [
      authority,
      userInfo,
      host,
      path,
      query,
      ref,
    ];
    this.port = port === '' ? -1 : Number(port);
  }

  get file(): string {
    return this.path + affixed('?', this.query);
  }

  get origin(): string {
    return `${this.protocol}:${affixed('//', this.authority || null)}`;
  }

  resolve(reference: string, given: Value = null): JavaUrl {
    const scheme = SCHEME.exec(reference)?.[1].toLowerCase();
    const handler = given ?? (scheme === undefined || scheme === this.protocol ? this.handler : null);
    if (scheme !== undefined) return new JavaUrl(reference, handler);
    if (reference.startsWith('//')) return new JavaUrl(`${this.protocol}:${reference}`, handler);
    if (reference.startsWith('/')) return new JavaUrl(this.origin + reference, handler);
    if (/^(#|$)/.test(reference)) return new JavaUrl(this.origin + this.file + reference, handler);
    const folder = this.path.slice(0, this.path.lastIndexOf('/') + 1) || '/';
    return new JavaUrl(
      this.origin + reference.replace(/^[^?#]*/, (path) => withoutDotSegments(folder + path)),
      handler,
    );
  }

  openConnection(): Value {
    if (this.handler !== null) return invokeMethod(this.handler, 'openConnection', this);
    const name =
      this.protocol === 'jar' && !this.file.startsWith('file:') ? undefined : CONNECTION_CLASSES[this.protocol];
    if (!name)
      throw unsupported(`Lambent's interpreter cannot open ${this.toString()}. Use a JVM runtime for this code.`);
    return construct(classNamed(name), this);
  }

  openStream(): InputStream {
    if (this.handler !== null) return invokeMethod(this.openConnection(), 'getInputStream') as InputStream;
    if (this.protocol === 'file') return new BufferedInputStream(new FileInputStream(fileAt(this.file)));
    const inJar = this.protocol === 'jar' ? /^file:(.*?)!\/(.*)$/s.exec(this.file) : null;
    if (!inJar) return invokeMethod(this.openConnection(), 'getInputStream') as InputStream;
    const { location } = fileAt(inJar[1]);
    const name = percentDecode(inJar[2]);
    const entry = jarAt(location).entries.get(name);
    if (!entry) throw exception('FileNotFoundException', `JAR entry ${name} not found in ${location}`);
    return new ByteArrayInputStream(jarAt(location).read(entry));
  }

  override equals(other: Value): boolean {
    return other instanceof JavaUrl && other.toString() === this.toString();
  }

  override hashCode(): number {
    return stringHashCode(this.toString());
  }

  override toString(): string {
    return this.origin + this.file + affixed('#', this.ref);
  }
}

/** Null if the text is not a URL, and so is taken for a path. */
export function urlIn(text: string): JavaUrl | null {
  return DEFAULT_PORTS.has(SCHEME.exec(text)?.[1].toLowerCase() ?? '') ? new JavaUrl(text) : null;
}

export function urlOfUri(uri: URI): JavaUrl {
  if (uri.scheme === null) throw illegalArgument('URI is not absolute');
  return new JavaUrl(uri.text);
}

export function fileOfUrl(url: JavaUrl): File {
  if (url.protocol !== 'file') throw illegalArgument(`Not a file: ${url.toString()}`);
  return fileAt(url.file);
}

export function* resourceUrls(name: string, paths?: readonly string[]): Generator<JavaUrl, void> {
  for (const { path, entry } of resourcePlaces(name, paths)) {
    const { text } = uriOfFile(new File(path));
    if (entry === null) yield new JavaUrl(/(^|\/)$/.test(name) ? text : text.replace(/\/$/, ''));
    else yield new JavaUrl(`jar:${text}!/${percentEncode(name, /[ %?#]+/g)}`);
  }
}

export const resourceUrl = (name: string): JavaUrl | null => resourceUrls(name).next().value ?? null;

provide(declareClass('java.net.URLStreamHandler'), () => ({ methods: forwarded('openConnection(URL)') }));

provide('URL', () => ({
  constructors: {
    '(String)': (text: string) => new JavaUrl(text),
    '(URL?, String)': (base: JavaUrl | null, text: string) => base?.resolve(text) ?? new JavaUrl(text),
    '(URL?, String, URLStreamHandler?)': (base: JavaUrl | null, text: string, handler: Value) =>
      base?.resolve(text, handler) ?? new JavaUrl(text, handler),
    '(String, String, String)': (protocol: string, host: string, file: string) =>
      new JavaUrl(`${protocol}://${host}${file}`),
    ...overloaded(
      ['(String, String?, int, String)', '(String, String?, int, String, URLStreamHandler?)'],
      (protocol: string, host: string | null, port: number, file: string, handler?: Value) =>
        new JavaUrl(`${protocol}:${affixed('//', host)}${port < 0 ? '' : `:${port}`}${file}`, handler),
    ),
  },
  methods: {
    'getProtocol()': (url: JavaUrl) => url.protocol,
    'getAuthority()': (url: JavaUrl) => url.authority,
    'getUserInfo()': (url: JavaUrl) => url.userInfo,
    'getHost()': (url: JavaUrl) => url.host,
    'getPort()': (url: JavaUrl) => url.port,
    'getDefaultPort()': (url: JavaUrl) => DEFAULT_PORTS.get(url.protocol),
    'getPath()': (url: JavaUrl) => url.path,
    'getQuery()': (url: JavaUrl) => url.query,
    'getFile()': (url: JavaUrl) => url.file,
    'getRef()': (url: JavaUrl) => url.ref,
    'sameFile(URL)': (url: JavaUrl, other: JavaUrl) => url.origin + url.file === other.origin + other.file,
    'toExternalForm()': (url: JavaUrl) => url.toString(),
    'toURI()': (url: JavaUrl) => new URI(url.toString()),
    ...overloaded(['openStream()', 'getContent()'], (url: JavaUrl) => url.openStream()),
    'openConnection()': (url: JavaUrl) => url.openConnection(),
  },
}));

provide('URI', () => ({ methods: { 'toURL()': urlOfUri } }));
provide('File', () => ({ methods: { 'toURL()': (file: File) => urlOfUri(uriOfFile(file)) } }));
