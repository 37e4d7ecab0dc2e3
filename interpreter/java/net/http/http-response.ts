/** `java.net.http`'s responses, and the handlers that turn their bodies into values. */
import {
  byteArray,
  classNamed,
  declareClass,
  declareInterface,
  implement,
  invokeMethod,
  invokeStatic,
  JavaArray,
  JavaObject,
  overloaded,
  provide,
  type Value,
} from '../../../values';
import type { InputStream } from '../../io/input-streams';
import type { OutputStream } from '../../io/output-streams';
import { BufferedReader, InputStreamReader } from '../../io/readers';
import type { Charset } from '../../nio/charset';
import type { Path } from '../../nio/path';
import { Optional } from '../../util/optional';
import { charsetIn } from './headers';
import { HTTP_1_1, type HttpHeaders, type HttpRequest } from './http-request';

const RESPONSE = 'java.net.http.HttpResponse';

export class HttpResponse extends JavaObject {
  static {
    declareInterface(RESPONSE);
    implement(this, 'jdk.internal.net.http.HttpResponseImpl', RESPONSE);
  }

  body: Value = null;

  constructor(
    readonly request: HttpRequest,
    readonly status: number,
    readonly headers: HttpHeaders,
    /** The redirect that led here. */
    readonly previous: HttpResponse | null,
  ) {
    super();
  }

  override toString(): string {
    return `(${this.request.parts.method} ${this.request.uri.toString()}) ${this.status}`;
  }
}

export class BodyHandler extends JavaObject {
  static {
    declareInterface(`${RESPONSE}$BodyHandler`);
    implement(this, `${RESPONSE}$BodyHandlers$$Lambda`, `${RESPONSE}$BodyHandler`);
  }

  constructor(readonly read: (body: InputStream, headers: readonly string[]) => Value) {
    super();
  }
}

function saveTo(path: Path, options: JavaArray = JavaArray.of(classNamed('OpenOption'), [])): BodyHandler {
  return new BodyHandler((body) => {
    const file = invokeStatic(classNamed('java.nio.file.Files'), 'newOutputStream', path, options) as OutputStream;
    try {
      body.transferTo(file);
    } finally {
      file.close();
    }
    return path;
  });
}

provide(declareClass(`${RESPONSE}$BodyHandlers`), () => ({
  staticMethods: {
    ...overloaded(
      ['ofString()', 'ofString(Charset)'],
      (charset?: Charset) =>
        new BodyHandler((body, headers) => (charset ?? charsetIn(headers)).decode(body.readUpTo())),
    ),
    ...overloaded(
      ['discarding()', 'replacing(Object)'],
      (value: Value = null) => new BodyHandler((body) => (body.forEachChunk(() => null), value)),
    ),
    ...overloaded(['ofFile(Path)', 'ofFile(Path, OpenOption[])'], saveTo),
    'ofByteArray()': () => new BodyHandler((body) => byteArray(body.readUpTo())),
    'ofInputStream()': () => new BodyHandler((body) => body),
    'ofLines()': () =>
      new BodyHandler((body, headers) =>
        invokeMethod(new BufferedReader(new InputStreamReader(body, charsetIn(headers))), 'lines'),
      ),
  },
}));

provide(RESPONSE, () => ({
  methods: {
    'statusCode()': (response: HttpResponse) => response.status,
    'headers()': (response: HttpResponse) => response.headers,
    'body()': (response: HttpResponse) => response.body,
    'request()': (response: HttpResponse) => response.request,
    'uri()': (response: HttpResponse) => response.request.uri,
    'previousResponse()': (response: HttpResponse) => new Optional(response.previous),
    'version()': () => HTTP_1_1,
  },
}));
