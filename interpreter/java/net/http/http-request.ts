/** `java.net.http`'s requests, with their headers and bodies. */
import {
  classNamed,
  construct,
  declareClass,
  declareInterface,
  exception,
  findStaticField,
  forEach,
  forEachEntry,
  forwarded,
  illegalArgument,
  illegalState,
  implement,
  invokeMethod,
  invokeStatic,
  type JavaArray,
  JavaObject,
  type Long,
  overloaded,
  provide,
  STRING,
  textOf,
  toArray,
  unsupported,
  type Value,
} from '../../../values';
import { sliceOfBytes } from '../../io/byte-ranges';
import { FileInputStream } from '../../io/file-streams';
import { ByteArrayInputStream, type InputStream, NO_BYTES } from '../../io/input-streams';
import { declareEnum } from '../../lang/enum';
import { type Charset, UTF_8 } from '../../nio/charset';
import { statusOf } from '../../nio/file-status';
import type { Path } from '../../nio/path';
import { ArrayList } from '../../util/collections/array-lists';
import { type AbstractMap, UnmodifiableMap } from '../../util/collections/maps';
import { callerOf, testOf } from '../../util/function';
import { Optional } from '../../util/optional';
import type { URI } from '../uri';
import { firstValue, intoMap, isSafeValue, isToken, pairsOf, valuesOf, without } from './headers';

const REQUEST = 'java.net.http.HttpRequest';
export const VERSION = 'java.net.http.HttpClient$Version';
export const [HTTP_1_1, HTTP_2] = declareEnum(VERSION, ['HTTP_1_1', 'HTTP_2']);

/** The client sets these itself. */
const RESTRICTED_HEADERS = ['connection', 'content-length', 'expect', 'host', 'upgrade'];

export function checkHeader(name: string, value: string): void {
  if (!isToken(name)) throw illegalArgument(`invalid header name: "${name}"`);
  if (RESTRICTED_HEADERS.includes(name.toLowerCase())) throw illegalArgument(`restricted header name: "${name}"`);
  if (!isSafeValue(value)) throw illegalArgument(`invalid header value: "${value}"`);
}

/** For a time-out. No duration means no limit. */
export const millisecondsIn = (duration: Value): number =>
  duration === null ? Infinity : Math.max(1, Number(invokeMethod(duration, 'toMillis')));

export function positive(duration: Value): Value {
  if (invokeMethod(duration, 'isNegative') || invokeMethod(duration, 'isZero'))
    throw illegalArgument(`Invalid duration: ${textOf(duration)}`);
  return duration;
}

export class HttpHeaders extends JavaObject {
  static {
    implement(this, 'java.net.http.HttpHeaders');
  }

  constructor(readonly list: readonly string[]) {
    super();
  }

  map(): UnmodifiableMap {
    const order = findStaticField(STRING, 'CASE_INSENSITIVE_ORDER')?.() ?? null;
    return new UnmodifiableMap(intoMap(construct(classNamed('TreeMap'), order) as AbstractMap, this.list));
  }

  override equals(other: Value): boolean {
    return other instanceof HttpHeaders && this.map().equals(other.map());
  }

  override hashCode(): number {
    return this.list.length;
  }

  override toString(): string {
    return `java.net.http.HttpHeaders { ${this.map().toString()} }`;
  }
}

/** A body that can be opened again, as a redirect needs. Its length is -1 if it is not known. */
export class BodyPublisher extends JavaObject {
  static {
    declareInterface(`${REQUEST}$BodyPublisher`, 'java.util.concurrent.Flow$Publisher');
    implement(this, 'jdk.internal.net.http.RequestPublishers$IterablePublisher', `${REQUEST}$BodyPublisher`);
  }

  constructor(
    readonly length: number,
    readonly open: () => InputStream,
  ) {
    super();
  }
}

const publisherOf = (bytes: Buffer): BodyPublisher =>
  new BodyPublisher(bytes.length, () => new ByteArrayInputStream(bytes));

export interface RequestParts {
  readonly uri: URI | null;
  readonly method: string;
  readonly headers: string[];
  readonly body: BodyPublisher | null;
  readonly timeout: Value;
  readonly version: Value;
  readonly expectsContinue: boolean;
}

export class HttpRequest extends JavaObject {
  static {
    declareClass(REQUEST);
    implement(this, 'jdk.internal.net.http.ImmutableHttpRequest', REQUEST);
  }

  constructor(
    readonly uri: URI,
    readonly parts: RequestParts,
  ) {
    super();
  }

  override toString(): string {
    return `${this.uri.toString()} ${this.parts.method}`;
  }
}

class Builder extends JavaObject {
  static {
    declareInterface(`${REQUEST}$Builder`);
    implement(this, 'jdk.internal.net.http.HttpRequestBuilderImpl', `${REQUEST}$Builder`);
  }

  parts: RequestParts = {
    uri: null,
    method: 'GET',
    headers: [],
    body: null,
    timeout: null,
    version: null,
    expectsContinue: false,
  };

  with(changes: Partial<RequestParts>): this {
    this.parts = { ...this.parts, ...changes };
    return this;
  }

  uri(uri: URI): this {
    if (uri.scheme === null) throw illegalArgument('URI with undefined scheme');
    if (!/^https?$/i.test(uri.scheme)) throw illegalArgument(`invalid URI scheme ${uri.scheme}`);
    if (uri.server.host === null) throw illegalArgument(`unsupported URI ${uri.toString()}`);
    return this.with({ uri });
  }

  header(name: string, value: string, others = this.parts.headers): this {
    checkHeader(name, value);
    return this.with({ headers: [...others, name, value.trim()] });
  }

  method(method: string, body: BodyPublisher | null = null): this {
    if (!isToken(method) || method === 'CONNECT') throw illegalArgument(`illegal method "${method}"`);
    return this.with({ method, body });
  }
}

provide('java.net.http.HttpHeaders', () => ({
  staticMethods: {
    'of(Map, BiPredicate)': (map: Value, filter: Value) => {
      const list: string[] = [];
      forEachEntry(map, (name, values) =>
        forEach(values, (value) => testOf(filter)(name, value) && list.push(textOf(name), textOf(value))),
      );
      return new HttpHeaders(list);
    },
  },
  methods: {
    'map()': (headers: HttpHeaders) => headers.map(),
    'allValues(String)': ({ list }: HttpHeaders, name: string) => new ArrayList(valuesOf(list, name)),
    'firstValue(String)': ({ list }: HttpHeaders, name: string) => new Optional(firstValue(list, name)),
    'firstValueAsLong(String)': ({ list }: HttpHeaders, name: string) => {
      const text = firstValue(list, name);
      return new Optional(text && invokeStatic(classNamed('Long'), 'parseLong', text), 'Long');
    },
  },
}));

provide(`${REQUEST}$BodyPublisher`, () => ({ methods: { 'contentLength()': (body: BodyPublisher) => body.length } }));

provide(declareClass(`${REQUEST}$BodyPublishers`), () => ({
  staticMethods: {
    'noBody()': () => publisherOf(NO_BYTES),
    ...overloaded(['ofString(String)', 'ofString(String, Charset)'], (text: string, charset: Charset = UTF_8) =>
      publisherOf(charset.encode(text)),
    ),
    ...overloaded(
      ['ofByteArray(byte[])', 'ofByteArray(byte[], int, int)'],
      (array: JavaArray, from?: number, count?: number) => publisherOf(sliceOfBytes(array, from, count)),
    ),
    'ofByteArrays(Iterable)': (arrays: Value) =>
      new BodyPublisher(
        -1,
        () => new ByteArrayInputStream(Buffer.concat(toArray(arrays).map((array) => sliceOfBytes(array as JavaArray)))),
      ),
    'ofInputStream(Supplier)': (supplier: Value) =>
      new BodyPublisher(-1, () => callerOf(supplier, 'get')() as InputStream),
    ...overloaded(['fromPublisher(Object)', 'fromPublisher(Object, long)'], (source: Value, length: Long = -1) => {
      if (source instanceof BodyPublisher) return new BodyPublisher(Number(length), source.open);
      throw unsupported("Lambent's HttpClient takes only what BodyPublishers gives. Use a JVM runtime for this code.");
    }),
    'ofFile(Path)': (path: Path) => {
      const status = statusOf(path);
      if (!status) throw exception('FileNotFoundException', `${path.text} not found`);
      return new BodyPublisher(Number(status.size), () => new FileInputStream(path.location));
    },
  },
}));

provide(`${REQUEST}$Builder`, () => {
  const withBody = (method: string) => (builder: Builder, body?: BodyPublisher) => builder.method(method, body);
  return {
    methods: {
      ...forwarded('uri(URI)', 'header(String, String)', `method(String, ${REQUEST}$BodyPublisher)`),
      'setHeader(String, String)': (builder: Builder, name: string, value: string) =>
        builder.header(name, value, without(builder.parts.headers, name)),
      'headers(String[])': (builder: Builder, array: JavaArray) => {
        if (array.length === 0 || array.length % 2 === 1)
          throw illegalArgument(`wrong number, ${array.length}, of parameters`);
        for (const [name, value] of pairsOf(array.toValues().map(textOf))) builder.header(name, value);
        return builder;
      },
      'GET()': withBody('GET'),
      'HEAD()': withBody('HEAD'),
      'DELETE()': withBody('DELETE'),
      [`POST(${REQUEST}$BodyPublisher)`]: withBody('POST'),
      [`PUT(${REQUEST}$BodyPublisher)`]: withBody('PUT'),
      'timeout(java.time.Duration)': (builder: Builder, timeout: Value) => builder.with({ timeout: positive(timeout) }),
      [`version(${VERSION})`]: (builder: Builder, version: Value) => builder.with({ version }),
      'expectContinue(boolean)': (builder: Builder, expectsContinue: boolean) => builder.with({ expectsContinue }),
      'copy()': ({ parts }: Builder) => new Builder().with(parts),
      'build()': ({ parts }: Builder) => {
        if (!parts.uri) throw illegalState('uri is null');
        return new HttpRequest(parts.uri, parts);
      },
    },
  };
});

provide(REQUEST, () => ({
  staticMethods: { 'newBuilder()': () => new Builder(), 'newBuilder(URI)': (uri: URI) => new Builder().uri(uri) },
  methods: {
    'uri()': ({ uri }: HttpRequest) => uri,
    'method()': ({ parts }: HttpRequest) => parts.method,
    'headers()': ({ parts }: HttpRequest) => new HttpHeaders(parts.headers),
    'bodyPublisher()': ({ parts }: HttpRequest) => new Optional(parts.body),
    'timeout()': ({ parts }: HttpRequest) => new Optional(parts.timeout),
    'version()': ({ parts }: HttpRequest) => new Optional(parts.version),
    'expectContinue()': ({ parts }: HttpRequest) => parts.expectsContinue,
  },
}));
