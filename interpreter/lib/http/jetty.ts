/** `ring.adapter.jetty`, over Node's server. It is used in place of the namespace in the adapter's jar. */
import { posix } from 'node:path';
import { nativeLibrary } from '../../core/namespaces/libraries';
import type { ServerSettings } from '../../io/services/http-server';
import { File } from '../../java/io/file';
import type { Exchange } from '../../java/net/http/exchange';
import { charsetIn, firstValue } from '../../java/net/http/headers';
import type { HttpListener } from '../../java/net/http/listener';
import { percentDecode } from '../../java/net/percent-encoding';
import type { SslContext } from '../../java/net/ssl/context';
import type { KeyStore } from '../../java/net/ssl/key-store';
import { UTF_8 } from '../../java/nio/charset';
import {
  asFn,
  classNamed,
  functionOf,
  get,
  illegalArgument,
  invokeMethod,
  invokeStatic,
  isSeq,
  isTruthy,
  keyword,
  nullPointer,
  spawnTask,
  textOf,
  toThrowable,
  unsupported,
  type Value,
} from '../../values';
import { Connector, JettyServer } from './jetty-server';
import {
  bytesOfBody,
  numberIn,
  optionIn,
  requestMap,
  RESPONSE,
  responseHeaders,
  ringVar,
  statusOf,
  writeBody,
} from './ring';
import { acceptWebSocket, LISTENER } from './ring-web-socket';

const CLIENT_CERTIFICATE = keyword('ssl-client-cert');

/** To ignore one of these would leave the server less safe than it was asked to be, or somewhere else. */
const REFUSED_OPTIONS = ['unix-socket', 'client-auth', 'exclude-ciphers', 'exclude-protocols'];

const flagIn = (options: Value, name: string, fallback: boolean): boolean =>
  isTruthy(get(options, keyword(name), fallback));

/** Jetty refuses a path that leads above the root, so a handler that joins it to a folder relies on that. */
function isValidPath(path: string): boolean {
  if (!path.includes('%') && !path.includes('..')) return true;
  return !/%(?![\da-f]{2})|%00/i.test(path) && !/^\.\.(\/|$)/.test(posix.normalize(`./${percentDecode(path)}`));
}

function sendResponse(exchange: Exchange, response: Value, options: Value): void {
  if (response === null) throw nullPointer('Response map is nil');
  if (get(response, LISTENER) !== null) {
    return acceptWebSocket(exchange, response, {
      maxMessageBytes: Math.max(
        numberIn(options, 'ws-max-text-size', 65_536),
        numberIn(options, 'ws-max-binary-size', 65_536),
      ),
      idleMilliseconds: numberIn(options, 'ws-idle-timeout', 30_000),
      closesWhenIdle: true,
    });
  }
  const [body, headers] = [get(response, RESPONSE.body), responseHeaders(response)];
  if (body instanceof File && body.status()?.isFile() && firstValue(headers, 'content-length') === undefined)
    headers.push('Content-Length', String(body.status()?.size));
  const charset = typeof body === 'string' || isSeq(body) ? charsetIn(headers) : UTF_8;
  const target = exchange.respond(statusOf(response), headers);
  const whole = bytesOfBody(body, charset);
  if (whole) target.finish(whole);
  else if (writeBody(body, charset, target)) target.close();
  else {
    asFn(ringVar('ring.core.protocols/write-body-to-stream'))(body, response, target);
    // The body of an asynchronous response may go on being written by another task, which closes it.
    if (!flagIn(options, 'async?', false)) target.close();
  }
}

function callAsynchronously(
  handler: Value,
  request: Value,
  exchange: Exchange,
  listener: HttpListener,
  options: Value,
): void {
  let hasResponded = false;
  const once = (label: string, answer: (argument: Value) => void): Value =>
    functionOf(label, [
      undefined,
      (argument: Value) => {
        // A response that comes after the time-out has no client to go to.
        if (hasResponded || exchange.state !== 'unanswered') return null;
        hasResponded = true;
        listener.guard(exchange, () => answer(argument));
        return null;
      },
    ]);
  const respond = once('respond', (response) => sendResponse(exchange, response, options));
  const raise = once('raise', (error) => listener.fail(exchange, toThrowable(error)));
  const milliseconds = numberIn(options, 'async-timeout', 0);
  const timeOut = (): void => {
    if (exchange.awaitEnd(milliseconds) || hasResponded) return;
    const timeoutHandler = optionIn(options, 'async-timeout-handler');
    if (timeoutHandler !== null) asFn(timeoutHandler)(request, respond, raise);
    if (!hasResponded) exchange.refuse(500, 'The response has timed out');
  };
  if (milliseconds > 0)
    spawnTask({ name: `time-out of ${exchange.path}`, isDaemon: true }, () => listener.guard(exchange, timeOut));
  asFn(handler)(request, respond, raise);
}

/** The classes of TLS are found by name, so that a plain server does not load them. */
function identityIn(options: Value): ServerSettings['identity'] {
  const [context, given, password] = ['ssl-context', 'keystore', 'key-password'].map((name) => optionIn(options, name));
  const text = password === null ? null : textOf(password);
  const load = (path: string): Value =>
    invokeStatic(
      classNamed('java.security.KeyStore'),
      'getInstance',
      new File(path),
      text && invokeMethod(text, 'toCharArray'),
    );
  const store = (typeof given === 'string' ? load(given) : given) as KeyStore | null;
  const identity = context === null ? store?.identity(text) : (context as SslContext).identity;
  if (!identity) throw illegalArgument('HTTPS needs a :keystore or an :ssl-context that holds a private key');
  return identity;
}

function connectorsFor(options: Value): Connector[] {
  const host = optionIn(options, 'host');
  const connector = (port: number, identity?: ServerSettings['identity']): Connector =>
    new Connector(host === null ? null : textOf(host), {
      port,
      identity,
      maxHeaderBytes: numberIn(options, 'request-header-size', 8192),
      idleMilliseconds: numberIn(options, 'max-idle-time', 200_000) || 2 ** 30,
      sendsDate: flagIn(options, 'send-date-header?', true),
      answersHalfClosed: true,
    });
  const isSecure = flagIn(options, 'ssl?', false) || optionIn(options, 'ssl-port') !== null;
  return [
    ...(flagIn(options, 'http?', true) ? [connector(numberIn(options, 'port', 80))] : []),
    ...(isSecure ? [connector(numberIn(options, 'ssl-port', 443), identityIn(options))] : []),
  ];
}

function runJetty(handler: Value, options: Value): JettyServer {
  const refused = REFUSED_OPTIONS.find((name) => isTruthy(optionIn(options, name)));
  if (refused)
    throw unsupported(`Lambent's stand-in for Jetty lacks the option :${refused}. Use a JVM runtime for this code.`);
  const isAsynchronous = flagIn(options, 'async?', false);
  const server = new JettyServer(connectorsFor(options), (listener, scheme) => ({
    isDaemon: flagIn(options, 'daemon?', false),
    maxHandlers: numberIn(options, 'max-threads', 50),
    handle(exchange) {
      if (!isValidPath(exchange.path)) return exchange.refuse(400, 'Bad Request');
      const request = requestMap(exchange, scheme, [CLIENT_CERTIFICATE, null]);
      if (isAsynchronous) callAsynchronously(handler, request, exchange, listener, options);
      else sendResponse(exchange, asFn(handler)(request), options);
    },
  }));
  const configurator = optionIn(options, 'configurator');
  if (configurator !== null) asFn(configurator)(server);
  server.start();
  if (flagIn(options, 'join?', true)) server.join();
  return server;
}

nativeLibrary(
  'ring.adapter.jetty',
  "Serves a Ring handler over HTTP. It stands in for Ring's adapter, and needs no Jetty.",
  ({ defn }) => {
    defn(
      'run-jetty',
      '[handler options]',
      `Serves the handler, and returns the server, which .stop stops. Pass the handler's var to have it redefined while it runs.
  :port is 80 and :host is every address, unless given. With :join? false it returns at once, and otherwise when the
  server has stopped. With :async? true the handler takes the request, respond and raise, and has :async-timeout
  milliseconds. :ssl-port, :keystore and :key-password add HTTPS.`,
      runJetty,
    );
  },
);
