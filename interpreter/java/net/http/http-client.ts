/** `java.net.http.HttpClient`. It speaks HTTP/1.1, as the JVM's does to a server that offers no more. */
import type { IncomingHead } from '../../../io/services/http-client';
import {
  cast,
  classNamed,
  construct,
  declareClass,
  declareInterface,
  exception,
  get,
  illegalArgument,
  implement,
  invokeMethod,
  invokeStatic,
  JavaObject,
  overloaded,
  provide,
  spawnTask,
  textOf,
  Throwable,
  toArray,
  toThrowable,
  unsupported,
  type Value,
} from '../../../values';
import { ioError } from '../../io/file-system';
import { declareEnum } from '../../lang/enum';
import { LinkedHashMap } from '../../util/collections/hash-maps';
import { Optional } from '../../util/optional';
import { type Authenticator, authorizationFor } from '../authenticator';
import { NetworkProxy, requireDirect } from '../proxy';
import { defaultSslContext, type SslContext } from '../ssl/context';
import '../ssl/ssl-socket';
import type { URI } from '../uri';
import { urlOfUri } from '../url';
import { beginCall, type Call, callWithRetry, headersAfterRedirect, type Route } from './call';
import { firstValue, intoMap, isSafeValue, valuesOf, without } from './headers';
import { BodyPublisher, HTTP_2, HttpHeaders, HttpRequest, millisecondsIn, positive, VERSION } from './http-request';
import { BodyHandler, HttpResponse } from './http-response';

const CLIENT = 'java.net.http.HttpClient';
const [NEVER, ALWAYS] = declareEnum(`${CLIENT}$Redirect`, ['NEVER', 'ALWAYS', 'NORMAL']);
declareClass('java.net.http.HttpTimeoutException', 'IOException');
declareClass('java.net.http.HttpConnectTimeoutException', 'HttpTimeoutException');

const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_REQUESTS = 5;
const MAX_CREDENTIALS = 3;

interface ClientSettings {
  readonly connectTimeout: Value;
  readonly followRedirects: Value;
  readonly version: Value;
  readonly executor: Value;
  readonly cookieHandler?: Value;
  readonly authenticator?: Authenticator;
  readonly proxy?: Value;
  readonly sslContext?: SslContext;
}

const DEFAULTS: ClientSettings = { connectTimeout: null, followRedirects: NEVER, version: HTTP_2, executor: null };

/** A CompletableFuture of what `work` gives or throws, on a task of its own. */
export function inBackground(name: string, work: () => Value): Value {
  const future = construct(classNamed('java.util.concurrent.CompletableFuture'));
  spawnTask({ name, isDaemon: true }, () => {
    try {
      invokeMethod(future, 'complete', work());
    } catch (caught) {
      invokeMethod(future, 'completeExceptionally', construct(classNamed('CompletionException'), toThrowable(caught)));
    }
  });
  return future;
}

const isA = (name: string, caught: unknown): caught is Throwable =>
  caught instanceof Throwable && caught.javaClass.simpleName === name;

/** Gives the failures of a socket the classes that they have in this package. */
export function translatingFailures<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (caught) {
    if (isA('UnknownHostException', caught))
      throw exception('ConnectException', `Unknown host ${caught.message}`, caught);
    if (!isA('SocketTimeoutException', caught)) throw caught;
    if (caught.message === 'Connect timed out')
      throw exception('HttpConnectTimeoutException', 'HTTP connect timed out');
    throw exception('HttpTimeoutException', 'request timed out');
  }
}

function ofOurs<Kind>(given: Value, Class: new (...args: never[]) => Kind, factory: string): Kind {
  if (given instanceof Class) return given;
  throw unsupported(`Lambent's HttpClient takes only what ${factory} gives. Use a JVM runtime for this code.`);
}

function upload(call: Call, body: BodyPublisher): void {
  const source = body.open();
  try {
    source.transferTo(call);
  } finally {
    source.close();
  }
}

export class HttpClient extends JavaObject {
  static {
    declareClass(CLIENT, 'AutoCloseable');
    implement(this, 'jdk.internal.net.http.HttpClientFacade', CLIENT);
  }

  constructor(readonly settings = DEFAULTS) {
    super();
  }

  routeTo(uri: URI, milliseconds: number): Route {
    const { connectTimeout, sslContext, proxy } = this.settings;
    for (const chosen of proxy ? toArray(invokeMethod(proxy, 'select', uri)).slice(0, 1) : [])
      requireDirect(cast(chosen, NetworkProxy));
    return {
      url: urlOfUri(uri),
      sslContext,
      connectMilliseconds: Math.min(millisecondsIn(connectTimeout), milliseconds),
    };
  }

  private withCookies(uri: URI, headers: string[]): string[] {
    const { cookieHandler } = this.settings;
    if (!cookieHandler) return headers;
    const offered = invokeMethod(cookieHandler, 'get', uri, intoMap(new LinkedHashMap(), headers));
    const cookies = [
      ...toArray(get(offered, 'Cookie')).map(textOf).filter(isSafeValue),
      ...valuesOf(headers, 'cookie'),
    ];
    return cookies.length === 0 ? headers : [...without(headers, 'cookie'), 'Cookie', cookies.join('; ')];
  }

  private exchange({ uri, parts: { method, headers, body, timeout } }: HttpRequest): [Call, IncomingHead] {
    const milliseconds = millisecondsIn(timeout);
    const deadline = performance.now() + milliseconds;
    const publisher = body && ofOurs(body, BodyPublisher, 'BodyPublishers');
    const length = publisher && publisher.length < 0 ? 'chunked' : publisher?.length;
    const agent = `Java-http-client/${textOf(invokeStatic(classNamed('System'), 'getProperty', 'java.version'))}`;
    const named = firstValue(headers, 'user-agent') === undefined ? [...headers, 'User-Agent', agent] : headers;
    const all = this.withCookies(uri, named);
    return callWithRetry(
      method,
      (mayReuse) => beginCall(this.routeTo(uri, milliseconds), method, all, length, mayReuse),
      (call) => {
        if (publisher) upload(call, publisher);
        return call.head(Math.max(0, deadline - performance.now()), true);
      },
    );
  }

  /** Makes the exchange again with credentials, for as long as the server asks for them and tries are left. */
  private authenticatedExchange(request: HttpRequest): [Call, IncomingHead] {
    const { authenticator } = this.settings;
    for (let sent = request, tries = 0; ; tries++) {
      const [call, head] = this.exchange(sent);
      const challenge = valuesOf(head.headers, 'www-authenticate').find((value) => /^basic\b/i.test(value));
      if (!authenticator || head.status !== 401 || challenge === undefined) return [call, head];
      call.abort();
      if (tries === MAX_CREDENTIALS) throw ioError(`too many authentication attempts. Limit: ${MAX_CREDENTIALS}`);
      const authorization = authorizationFor(authenticator, urlOfUri(request.uri), challenge);
      if (authorization === null) throw ioError('No credentials provided');
      const headers = [...without(request.parts.headers, 'authorization'), 'Authorization', authorization];
      sent = new HttpRequest(request.uri, { ...request.parts, headers });
    }
  }

  private redirected({ uri, parts }: HttpRequest, { status, headers }: IncomingHead): HttpRequest | undefined {
    const { followRedirects } = this.settings;
    const location = firstValue(headers, 'location');
    if (followRedirects === NEVER || !REDIRECTS.includes(status) || location === undefined) return undefined;
    const target = invokeMethod(uri, 'resolve', location) as URI;
    if (!/^https?$/i.test(target.scheme ?? '')) return undefined;
    const [from, to] = [urlOfUri(uri), urlOfUri(target)];
    if (from.protocol === 'https' && to.protocol === 'http' && followRedirects !== ALWAYS) return undefined;
    const kept = headersAfterRedirect(parts.headers, from, to);
    const becomesGet = status === 303 || (status < 303 && parts.method === 'POST');
    const changes = becomesGet
      ? { method: 'GET', body: null, headers: without(kept, 'content-type') }
      : { headers: kept };
    return new HttpRequest(target, { ...parts, ...changes, uri: target });
  }

  send(first: HttpRequest, given: Value): HttpResponse {
    const handler = ofOurs(given, BodyHandler, 'BodyHandlers');
    let previous: HttpResponse | null = null;
    for (let request = first, count = 1; ; count++) {
      const [call, head] = translatingFailures(() => this.authenticatedExchange(request));
      const headers = head.headers.map((text, at) => (at % 2 === 0 ? text.toLowerCase() : text));
      const { cookieHandler } = this.settings;
      if (cookieHandler) invokeMethod(cookieHandler, 'put', request.uri, intoMap(new LinkedHashMap(), headers));
      const response: HttpResponse = new HttpResponse(request, head.status, new HttpHeaders(headers), previous);
      const next = count < MAX_REQUESTS ? this.redirected(request, head) : undefined;
      if (!next) return Object.assign(response, { body: handler.read(call.body(), headers) });
      call.abort();
      [request, previous] = [next, response];
    }
  }
}

class Builder extends JavaObject {
  static {
    declareInterface(`${CLIENT}$Builder`);
    implement(this, 'jdk.internal.net.http.HttpClientBuilderImpl', `${CLIENT}$Builder`);
  }

  settings = DEFAULTS;

  with(changes: Partial<ClientSettings>): this {
    this.settings = { ...this.settings, ...changes };
    return this;
  }
}

provide(`${CLIENT}$Builder`, () => ({
  methods: {
    'connectTimeout(java.time.Duration)': (builder: Builder, timeout: Value) =>
      builder.with({ connectTimeout: positive(timeout) }),
    [`followRedirects(${CLIENT}$Redirect)`]: (builder: Builder, followRedirects: Value) =>
      builder.with({ followRedirects }),
    [`version(${VERSION})`]: (builder: Builder, version: Value) => builder.with({ version }),
    'executor(Executor)': (builder: Builder, executor: Value) => builder.with({ executor }),
    'cookieHandler(java.net.CookieHandler)': (builder: Builder, cookieHandler: Value) =>
      builder.with({ cookieHandler }),
    'authenticator(java.net.Authenticator)': (builder: Builder, authenticator: Authenticator) =>
      builder.with({ authenticator }),
    'proxy(ProxySelector)': (builder: Builder, proxy: Value) => builder.with({ proxy }),
    // A priority matters only in HTTP/2.
    'priority(int)': (builder: Builder, priority: number) => {
      if (priority < 1 || priority > 256) throw illegalArgument('priority must be between 1 and 256');
      return builder;
    },
    'sslContext(SSLContext)': (builder: Builder, sslContext: SslContext) => builder.with({ sslContext }),
    'build()': ({ settings }: Builder) => new HttpClient(settings),
  },
}));

const SENDING = '(java.net.http.HttpRequest, java.net.http.HttpResponse$BodyHandler)';

provide(CLIENT, () => ({
  staticMethods: { 'newHttpClient()': () => new HttpClient(), 'newBuilder()': () => new Builder() },
  methods: {
    [`send${SENDING}`]: (client: HttpClient, request: HttpRequest, handler: Value) => client.send(request, handler),
    [`sendAsync${SENDING}`]: (client: HttpClient, request: HttpRequest, handler: Value) =>
      inBackground(`HTTP request to ${request.uri.server.host}`, () => client.send(request, handler)),
    'connectTimeout()': ({ settings }: HttpClient) => new Optional(settings.connectTimeout),
    'followRedirects()': ({ settings }: HttpClient) => settings.followRedirects,
    'version()': ({ settings }: HttpClient) => settings.version,
    'executor()': ({ settings }: HttpClient) => new Optional(settings.executor),
    'sslContext()': ({ settings }: HttpClient) => settings.sslContext ?? defaultSslContext(),
    'newWebSocketBuilder()': (client: HttpClient) =>
      construct(classNamed('jdk.internal.net.http.websocket.BuilderImpl'), client),
    // The connections belong to the I/O thread, which closes them when they have been idle for a while.
    ...overloaded(['close()', 'shutdown()', 'shutdownNow()'], () => null),
    'cookieHandler()': ({ settings }: HttpClient) => new Optional(settings.cookieHandler),
    'authenticator()': ({ settings }: HttpClient) => new Optional(settings.authenticator),
    'proxy()': ({ settings }: HttpClient) => new Optional(settings.proxy),
  },
}));
