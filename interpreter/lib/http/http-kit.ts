/** `org.httpkit.server`, over Node's server. It is used in place of the namespace in http-kit's jar. */
import { sourceLibrary } from '../../core/namespaces/libraries';
import { ByteArrayInputStream } from '../../java/io/input-streams';
import type { Exchange } from '../../java/net/http/exchange';
import { charsetNameIn, firstValue } from '../../java/net/http/headers';
import { HttpListener } from '../../java/net/http/listener';
import { resolvedAddress } from '../../java/net/inet-address';
import { listeningAddress } from '../../java/net/socket-base';
import {
  asFn,
  functionOf,
  get,
  implement,
  isTruthy,
  JavaObject,
  keyword,
  keywordMap,
  longOf,
  provide,
  textOf,
  type Throwable,
  toThrowable,
  unsupported,
  type Value,
} from '../../values';
import { AsyncChannel } from './http-kit-channel';
import source from './http-kit.clj';
import { keywords, numberIn, optionIn, requestMap, RESPONSE } from './ring';
import { acceptWebSocket, LISTENER } from './ring-web-socket';

const KEYS = keywords(
  'body',
  'async-channel',
  'websocket?',
  'start-time',
  'content-length',
  'content-type',
  'character-encoding',
  'remote-addr',
);

/** http-kit has no such limits, and so keeps whatever a stalled client leaves behind. */
const IDLE_MILLISECONDS = 200_000;
const MAX_HANDLERS = 10_000;

class HttpServer extends JavaObject {
  static {
    implement(this, 'org.httpkit.server.HttpServer');
  }

  constructor(
    readonly listener: HttpListener,
    private readonly handler: Value,
    private readonly options: Value,
  ) {
    super();
  }

  /** The body is read whole before the handler is called. The result is undefined if it is too long. */
  private bodyOf({ head, body }: Exchange): Buffer | undefined {
    const maxBytes = numberIn(this.options, 'max-body', 8 * 2 ** 20);
    if (Number(firstValue(head.headers, 'content-length')) > maxBytes) return undefined;
    const bytes = body.readUpTo(maxBytes + 1);
    return bytes.length > maxBytes ? undefined : bytes;
  }

  private requestFor(exchange: Exchange, body: Buffer, channel: AsyncChannel): Value {
    const { headers, wantsWebSocket } = exchange.head;
    const contentType = firstValue(headers, 'content-type');
    const trustsProxy = isTruthy(get(this.options, keyword('legacy-unsafe-remote-addr?'), true));
    const forwardedFor = trustsProxy ? firstValue(headers, 'x-forwarded-for')?.split(',')[0] : undefined;
    // prettier-ignore
    return requestMap(exchange, 'http', [
      KEYS.body, body.length > 0 ? new ByteArrayInputStream(body) : null,
      KEYS['async-channel'], channel,
      KEYS['websocket?'], wantsWebSocket,
      KEYS['start-time'], longOf(process.hrtime.bigint()),
      KEYS['content-length'], body.length,
      KEYS['content-type'], contentType?.replace(/\s*;.*/, '') ?? null,
      KEYS['character-encoding'], charsetNameIn(contentType) || 'utf8',
      ...(forwardedFor ? [KEYS['remote-addr'], forwardedFor] : []),
    ]);
  }

  handle(exchange: Exchange): void {
    const { handler, options, listener } = this;
    const body = this.bodyOf(exchange);
    if (!body) return exchange.refuse(413, 'The body of the request is too large');
    const serverHeader = get(options, keyword('server-header'), 'http-kit');
    const maxMessageBytes = numberIn(options, 'max-ws', 4 * 2 ** 20);
    const channel = new AsyncChannel(exchange, {
      serverHeader: serverHeader === null ? null : textOf(serverHeader),
      maxMessageBytes,
    });
    const request = this.requestFor(exchange, body, channel);
    const respond = (response: Value): void => {
      if (get(response, LISTENER) !== null)
        acceptWebSocket(exchange, response, {
          maxMessageBytes,
          idleMilliseconds: IDLE_MILLISECONDS,
          closesWhenIdle: false,
        });
      else if (get(response, RESPONSE.body) === channel) channel.listen();
      else channel.send(response ?? keywordMap({ status: 404 }), true);
    };
    if (!isTruthy(optionIn(options, 'ring-async?'))) return respond(asFn(handler)(request));
    const callback = (label: string, answer: (argument: Value) => void): Value =>
      functionOf(label, [undefined, (argument: Value) => (listener.guard(exchange, () => answer(argument)), null)]);
    asFn(handler)(
      request,
      callback('respond', respond),
      callback('raise', (error) => listener.fail(exchange, toThrowable(error))),
    );
  }
}

function startServer(handler: Value, options: Value): HttpServer {
  const refused = ['address-finder', 'channel-factory', 'proxy-protocol'].find(
    (name) => isTruthy(optionIn(options, name)) && optionIn(options, name) !== keyword('disable'),
  );
  if (refused)
    throw unsupported(`Lambent's stand-in for http-kit lacks the option :${refused}. Use a JVM runtime for this code.`);
  const port = numberIn(options, 'port', 8090);
  const listener = HttpListener.bind({
    address: listeningAddress(resolvedAddress(textOf(optionIn(options, 'ip') ?? '0.0.0.0'), port)),
    port,
    // The option limits one line, where Node limits them all together.
    maxHeaderBytes: numberIn(options, 'max-line', 8192) * 8,
    idleMilliseconds: IDLE_MILLISECONDS,
    sendsDate: true,
    answersHalfClosed: false,
  });
  const logger = optionIn(options, 'error-logger');
  const report = (error: Throwable, { head, path }: Exchange): void =>
    void asFn(logger)(`${head.method} ${path}`, error);
  const server = new HttpServer(listener, handler, options);
  listener.serve({
    isDaemon: false,
    maxHandlers: MAX_HANDLERS,
    handle: (exchange) => server.handle(exchange),
    report: logger === null ? undefined : report,
  });
  return server;
}

provide('org.httpkit.server.HttpServer', () => ({
  constructors: { '(Object, Object)': startServer },
  methods: {
    'getPort()': ({ listener }: HttpServer) => listener.port,
    'isAlive()': ({ listener }: HttpServer) => listener.isOpen,
    'isStopping()': ({ listener }: HttpServer) => listener.isStopping,
    'join()': ({ listener }: HttpServer) => listener.join(),
    'stop(int)': ({ listener }: HttpServer, milliseconds: number) => {
      if (listener.isStopping || !listener.isOpen) return false;
      listener.stop(milliseconds);
      return true;
    },
  },
}));

sourceLibrary('org.httpkit.server', source);
