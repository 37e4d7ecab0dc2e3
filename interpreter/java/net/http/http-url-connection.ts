/** `HttpURLConnection` and `HttpsURLConnection`, which also serve `slurp` of a URL. */
import type { IncomingHead } from '../../../io/services/http-client';
import {
  classNamed,
  declareClass,
  exception,
  forwarded,
  illegalState,
  implement,
  invokeStatic,
  type Long,
  provide,
  textOf,
  type Throwable,
  unsupported,
  type Value,
} from '../../../values';
import { ioError, isIoException } from '../../io/file-system';
import type { InputStream } from '../../io/input-streams';
import { BufferedOutputStream, ByteArrayOutputStream, type OutputStream } from '../../io/output-streams';
import { ArrayList } from '../../util/collections/array-lists';
import type { LinkedHashMap } from '../../util/collections/hash-maps';
import { certificateArray } from '../ssl/certificates';
import type { SslSession } from '../ssl/context';
import { ContextSocketFactory } from '../ssl/ssl-socket';
import type { JavaUrl } from '../url';
import { UrlConnection } from '../url-connection';
import {
  beginCall,
  type BodyLength,
  type Call,
  callWithRetry,
  headersAfterRedirect,
  openConnection,
  type Route,
} from './call';
import { firstValue, without } from './headers';

declareClass('java.net.ProtocolException', 'IOException');

const METHODS = ['GET', 'POST', 'HEAD', 'OPTIONS', 'PUT', 'DELETE', 'TRACE'];
const REDIRECTS = [300, 301, 302, 303, 307];
const MAX_REDIRECTS = 20;

const defaults = { followsRedirects: true, socketFactory: null as Value, nameVerifier: null as Value };

interface Response extends IncomingHead {
  readonly body: InputStream;
}

class HttpConnection extends UrlConnection {
  static {
    implement(this, 'java.net.HttpURLConnection', 'URLConnection');
  }

  method = 'GET';
  followsRedirects = defaults.followsRedirects;
  socketFactory = defaults.socketFactory;
  nameVerifier = defaults.nameVerifier;
  /** Unless this is set, the request's body is gathered in memory and sent with its length. */
  streamedLength: BodyLength;
  call: Call | undefined;
  session: SslSession | undefined;
  private output: OutputStream | undefined;
  private outcome: { response: Response } | { failure: Throwable } | undefined;

  private get route(): Route {
    const { url, settings, socketFactory, nameVerifier } = this;
    if (url.protocol === 'https' && socketFactory !== null && !(socketFactory instanceof ContextSocketFactory))
      throw unsupported(
        "Lambent's HTTPS connections take only the socket factory of an SSLContext. Use a JVM runtime for this code.",
      );
    const sslContext = socketFactory instanceof ContextSocketFactory ? socketFactory.context : undefined;
    return { url, connectMilliseconds: settings.ConnectTimeout || Infinity, sslContext, nameVerifier };
  }

  private begin(length: BodyLength, mayReuse?: boolean): Call {
    const headers = [...this.requestHeaders];
    const usual = {
      'User-Agent': `Java/${textOf(invokeStatic(classNamed('System'), 'getProperty', 'java.version'))}`,
      Accept: '*/*',
      ...(length !== undefined && this.method === 'POST' && { 'Content-Type': 'application/x-www-form-urlencoded' }),
    };
    for (const [name, value] of Object.entries(usual))
      if (firstValue(headers, name) === undefined) headers.push(name, value);
    this.isConnected = true;
    return (this.call = beginCall(this.route, this.method, headers, length, mayReuse));
  }

  /** The request is not sent yet. A connection is made only to learn that one can be. */
  override connect(): void {
    if (!this.isConnected) this.probe();
  }

  probe(): SslSession | undefined {
    const [socket, session] = openConnection(this.route);
    socket.close();
    this.isConnected = true;
    return (this.session = session);
  }

  override getOutputStream(): OutputStream {
    if (!this.settings.DoOutput)
      throw exception(
        'ProtocolException',
        'cannot write to a URLConnection if doOutput=false - call setDoOutput(true)',
      );
    if (this.outcome) throw exception('ProtocolException', 'Cannot write output after reading input.');
    if (this.method === 'GET') this.method = 'POST';
    const { streamedLength } = this;
    return (this.output ??=
      streamedLength === undefined
        ? new ByteArrayOutputStream()
        : new BufferedOutputStream(this.begin(streamedLength)));
  }

  private exchange(): [Call, IncomingHead] {
    const { output, call } = this;
    const milliseconds = this.settings.ReadTimeout || Infinity;
    if (output instanceof BufferedOutputStream && call) return [call, (output.close(), call.head(milliseconds))];
    const body = output instanceof ByteArrayOutputStream ? output.contents() : undefined;
    return callWithRetry(
      this.method,
      (mayReuse) => this.begin(body?.length, mayReuse),
      (begun) => (body && begun.writeBytes(body), begun.head(milliseconds)),
    );
  }

  /** Java follows no redirect to another protocol, not even from HTTP to HTTPS. */
  private redirectTarget({ status, headers }: IncomingHead): JavaUrl | undefined {
    const location = firstValue(headers, 'location');
    if (!this.followsRedirects || !REDIRECTS.includes(status) || location === undefined) return undefined;
    const target = this.url.resolve(location);
    return target.protocol === this.url.protocol ? target : undefined;
  }

  private followRedirects(): Response {
    for (let count = 0; count < MAX_REDIRECTS; count++) {
      const [call, head] = this.exchange();
      const target = this.redirectTarget(head);
      this.session = call.session ?? this.session;
      if (!target) return { ...head, body: call.body(this.settings.ReadTimeout || Infinity) };
      call.abort();
      if (this.output instanceof BufferedOutputStream)
        throw ioError('cannot retry due to redirection, in streaming mode');
      if (this.method === 'POST' && head.status !== 307)
        [this.method, this.output, this.requestHeaders] = [
          'GET',
          undefined,
          without(this.requestHeaders, 'content-type'),
        ];
      [this.requestHeaders, this.url] = [headersAfterRedirect(this.requestHeaders, this.url, target), target];
    }
    throw exception('ProtocolException', `Server redirected too many times (${MAX_REDIRECTS})`);
  }

  /** The first call sends the request. */
  response(): Response {
    try {
      this.outcome ??= { response: this.followRedirects() };
    } catch (caught) {
      if (!isIoException(caught)) throw caught;
      this.outcome = { failure: caught };
    }
    if ('failure' in this.outcome) throw this.outcome.failure;
    return this.outcome.response;
  }

  getInputStream(): InputStream {
    const { status, body } = this.response();
    if (status === 404 || status === 410) throw exception('FileNotFoundException', this.url.toString());
    if (status >= 400) throw ioError(`Server returned HTTP response code: ${status} for URL: ${this.url.toString()}`);
    return body;
  }

  getErrorStream(): InputStream | null {
    const response = this.outcome && 'response' in this.outcome ? this.outcome.response : undefined;
    return response && response.status >= 400 && this.headerField('content-length') !== '0' ? response.body : null;
  }

  responseHeaders(): string[] {
    try {
      return this.response().headers;
    } catch (caught) {
      if (!isIoException(caught)) throw caught;
      return [];
    }
  }

  /** The status line counts as a first header, which has no name. */
  fields(): (string | null)[] {
    const headers = this.responseHeaders();
    if (!this.outcome || 'failure' in this.outcome) return [];
    const { version, status, reason } = this.outcome.response;
    return [null, `HTTP/${version} ${status} ${reason}`, ...headers];
  }

  override headerMap(): LinkedHashMap {
    const map = super.headerMap();
    if (this.fields().length > 0) map.put(null, new ArrayList([this.fields()[1]]));
    return map;
  }
}

class HttpsConnection extends HttpConnection {
  static {
    implement(this, 'javax.net.ssl.HttpsURLConnection', 'HttpURLConnection');
  }
}

const STATUSES = `OK 200 CREATED 201 ACCEPTED 202 NO_CONTENT 204 PARTIAL 206 MOVED_PERM 301 MOVED_TEMP 302 SEE_OTHER 303
  NOT_MODIFIED 304 BAD_REQUEST 400 UNAUTHORIZED 401 FORBIDDEN 403 NOT_FOUND 404 BAD_METHOD 405 CLIENT_TIMEOUT 408
  CONFLICT 409 GONE 410 INTERNAL_ERROR 500 NOT_IMPLEMENTED 501 BAD_GATEWAY 502 UNAVAILABLE 503 GATEWAY_TIMEOUT 504
  NOT_AUTHORITATIVE 203 RESET 205 MULT_CHOICE 300 USE_PROXY 305 PAYMENT_REQUIRED 402 NOT_ACCEPTABLE 406 PROXY_AUTH 407
  LENGTH_REQUIRED 411 PRECON_FAILED 412 ENTITY_TOO_LARGE 413 REQ_TOO_LONG 414 UNSUPPORTED_TYPE 415 SERVER_ERROR 500 VERSION 505`;

provide('HttpURLConnection', () => ({
  constructors: { '(URL)': (url: JavaUrl) => new (url.protocol === 'https' ? HttpsConnection : HttpConnection)(url) },
  staticFields: Object.fromEntries(
    Array.from(STATUSES.matchAll(/(\w+) (\d+)/g), ([, name, code]) => [`HTTP_${name}`, Number(code)]),
  ),
  staticMethods: {
    'getFollowRedirects()': () => defaults.followsRedirects,
    'setFollowRedirects(boolean)': (follows: boolean) => void (defaults.followsRedirects = follows),
  },
  methods: {
    ...forwarded('getErrorStream()'),
    'getRequestMethod()': (connection: HttpConnection) => connection.method,
    'setRequestMethod(String)': (connection: HttpConnection, method: string) => {
      if (!METHODS.includes(method)) throw exception('ProtocolException', `Invalid HTTP method: ${method}`);
      connection.checkUnconnected().method = method;
    },
    'getInstanceFollowRedirects()': (connection: HttpConnection) => connection.followsRedirects,
    'setInstanceFollowRedirects(boolean)': (connection: HttpConnection, follows: boolean) =>
      void (connection.followsRedirects = follows),
    'setChunkedStreamingMode(int)': (connection: HttpConnection) =>
      void (connection.checkUnconnected().streamedLength = 'chunked'),
    'setFixedLengthStreamingMode(long)': (connection: HttpConnection, length: Long) =>
      void (connection.checkUnconnected().streamedLength = Number(length)),
    'getResponseCode()': (connection: HttpConnection) => connection.response().status,
    'getResponseMessage()': (connection: HttpConnection) => connection.response().reason || null,
    'getHeaderField(int)': (connection: HttpConnection, at: number) => connection.fields()[at * 2 + 1],
    'getHeaderFieldKey(int)': (connection: HttpConnection, at: number) => connection.fields()[at * 2],
    'usingProxy()': () => false,
    'disconnect()': (connection: HttpConnection) => connection.call?.abort(),
  },
}));

provide('HttpsURLConnection', () => ({
  staticMethods: {
    'getDefaultSSLSocketFactory()': () => defaults.socketFactory ?? new ContextSocketFactory(),
    'setDefaultSSLSocketFactory(SSLSocketFactory)': (factory: Value) => void (defaults.socketFactory = factory),
    'setDefaultHostnameVerifier(HostnameVerifier)': (verifier: Value) => void (defaults.nameVerifier = verifier),
  },
  methods: {
    'setSSLSocketFactory(SSLSocketFactory)': (connection: HttpConnection, factory: Value) =>
      void (connection.socketFactory = factory),
    'setHostnameVerifier(HostnameVerifier)': (connection: HttpConnection, verifier: Value) =>
      void (connection.nameVerifier = verifier),
    'getServerCertificates()': (connection: HttpConnection) => {
      if (!connection.isConnected) throw illegalState('connection not yet open');
      // A connection that was reused has left no session here.
      return certificateArray((connection.session ?? connection.probe())?.certificates ?? []);
    },
  },
}));
