/** `com.sun.net.httpserver`, the JDK's own small server. */
import {
  classNamed,
  construct,
  declareInterface,
  first,
  forEach,
  forEachEntry,
  forwarded,
  functionOf,
  illegalArgument,
  illegalState,
  implement,
  invokeMethod,
  JavaObject,
  type Long,
  overloaded,
  provide,
  textOf,
  type Value,
} from '../../../values';
import { ioError, isIoException } from '../../io/file-system';
import { OutputStream } from '../../io/output-streams';
import { ArrayList } from '../../util/collections/array-lists';
import { JavaHashMap } from '../../util/collections/hash-maps';
import { callerOf } from '../../util/function';
import { InetSocketAddress, socketAddressOf, WILDCARD } from '../inet-address';
import { percentDecode } from '../percent-encoding';
import { boundHost, listeningAddress, socketError } from '../socket-base';
import type { Exchange, ResponseBody } from './exchange';
import { addResponseHeader, intoMap, without } from './headers';
import { HttpListener } from './listener';

const PACKAGE = 'com.sun.net.httpserver';

const SETTINGS = { maxHeaderBytes: 384 * 1024, idleMilliseconds: 30_000, sendsDate: true, answersHalfClosed: true };

const normalized = (name: Value): Value =>
  typeof name === 'string' ? name.charAt(0).toUpperCase() + name.slice(1).toLowerCase() : name;

class Headers extends JavaHashMap {
  static {
    implement(this, `${PACKAGE}.Headers`, 'Map');
  }

  override find(name: Value): ReturnType<JavaHashMap['find']> {
    return super.find(normalized(name));
  }

  override put(name: Value, values: Value, isComputed?: boolean): Value {
    return super.put(normalized(name), values, isComputed);
  }

  add(name: string, value: string): void {
    if (/[\r\n]/.test(value)) throw illegalArgument('Illegal line break found in header');
    if (!this.containsKey(name)) this.put(name, new ArrayList([]));
    invokeMethod(this.get(name), 'add', value);
  }
}

/** A handler may take the stream before it has sent the headers. */
class PendingBody extends OutputStream {
  target: ResponseBody | undefined;

  private get started(): ResponseBody {
    if (!this.target) throw ioError('response headers not sent yet');
    return this.target;
  }

  writeBytes(bytes: Buffer): void {
    this.started.writeBytes(bytes);
  }

  override flush(): void {
    this.started.flush();
  }

  override close(): void {
    this.started.close();
  }
}

class HttpExchange extends JavaObject {
  static {
    implement(this, `${PACKAGE}.HttpExchange`, 'AutoCloseable');
  }

  readonly requestHeaders: Headers;
  readonly responseHeaders = new Headers();
  readonly responseBody = new PendingBody();
  status = -1;

  constructor(
    readonly exchange: Exchange,
    readonly context: HttpContext,
  ) {
    super();
    this.requestHeaders = intoMap(new Headers(), exchange.head.headers);
  }

  /** A length of zero means that it is not known, and -1 that there is no body. */
  sendResponseHeaders(status: number, length: Long): void {
    if (this.responseBody.target) throw ioError('headers already sent');
    const given: string[] = [];
    forEachEntry(this.responseHeaders, (name, values) =>
      forEach(values, (value) => addResponseHeader(given, textOf(name), textOf(value))),
    );
    const isHead = this.exchange.head.method === 'HEAD';
    const headers = isHead ? given : without(given, 'content-length');
    if (length > 0 && !isHead) headers.push('Content-Length', String(length));
    const body = this.exchange.respond(status, headers);
    [this.status, this.responseBody.target] = [status, body];
    if (length < 0 || isHead) body.close();
    // The client may have the whole body, by its length, without the handler closing anything.
    else body.flush();
  }

  close(): void {
    try {
      this.responseBody.close();
    } catch (caught) {
      if (!isIoException(caught)) throw caught;
      this.exchange.abort();
    }
  }
}

class HttpContext extends JavaObject {
  static {
    implement(this, `${PACKAGE}.HttpContext`);
  }

  readonly attributes = new JavaHashMap();

  constructor(
    readonly server: HttpServer,
    readonly path: string,
    public handler: Value,
  ) {
    super();
  }
}

class HttpServer extends JavaObject {
  static {
    implement(this, `${PACKAGE}.HttpServer`);
  }

  readonly contexts = new Map<string, HttpContext>();
  listener: HttpListener | undefined;
  address: InetSocketAddress | null = null;
  executor: Value = null;
  private hasStarted = false;

  bind(address: InetSocketAddress): this {
    if (this.listener) throw socketError('HttpServer already bound');
    const host = boundHost(address);
    this.listener = HttpListener.bind({ ...SETTINGS, address: listeningAddress(address), port: address.port });
    this.address = host.isWildcard
      ? new InetSocketAddress(WILDCARD, this.listener.port)
      : socketAddressOf({ address: host.text, port: this.listener.port });
    return this;
  }

  createContext(path: string, handler: Value = null): HttpContext {
    if (!path.startsWith('/')) throw illegalArgument('Illegal value for path or protocol');
    if (this.contexts.has(path)) throw illegalArgument('cannot add context to list');
    const context = new HttpContext(this, path, handler);
    this.contexts.set(path, context);
    return context;
  }

  /** Without an executor, the handlers run one at a time. */
  start(): void {
    const { listener, executor } = this;
    if (!listener || this.hasStarted) throw illegalState('server in wrong state');
    this.hasStarted = true;
    const handle = (exchange: Exchange): void => {
      const job = (): null => (listener.guard(exchange, () => this.route(exchange)), null);
      if (executor === null) job();
      else invokeMethod(executor, 'execute', functionOf('HttpServer/exchange', [job]));
    };
    listener.serve({ isDaemon: false, maxHandlers: 1, handle });
  }

  /** The context with the longest path that begins the request's has it. */
  private route(exchange: Exchange): void {
    const path = percentDecode(exchange.path);
    const fitting = [...this.contexts.values()].filter((context) => path.startsWith(context.path));
    const context = fitting.sort((a, b) => b.path.length - a.path.length).at(0);
    if (!context) return exchange.refuse(404, 'No context found for request');
    if (context.handler === null) return exchange.refuse(500, 'No handler for context');
    callerOf(context.handler, 'handle')(new HttpExchange(exchange, context));
  }
}

provide(declareInterface(`${PACKAGE}.HttpHandler`), () => ({ methods: forwarded(`handle(${PACKAGE}.HttpExchange)`) }));

provide(`${PACKAGE}.Headers`, () => ({
  constructors: { '()': () => new Headers() },
  methods: {
    'getFirst(String)': (headers: Headers, name: string) => first(headers.get(name)),
    'add(String, String)': (headers: Headers, name: string, value: string) => headers.add(name, value),
    'set(String, String)': (headers: Headers, name: string, value: string) => (
      headers.remove(name),
      headers.add(name, value)
    ),
  },
}));

provide(`${PACKAGE}.HttpExchange`, () => ({
  methods: {
    'getRequestMethod()': ({ exchange }: HttpExchange) => exchange.head.method,
    'getRequestURI()': ({ exchange }: HttpExchange) => construct(classNamed('java.net.URI'), exchange.head.target),
    'getProtocol()': ({ exchange }: HttpExchange) => `HTTP/${exchange.head.version}`,
    'getRemoteAddress()': ({ exchange }: HttpExchange) => socketAddressOf(exchange.head.remote),
    'getLocalAddress()': ({ exchange }: HttpExchange) => socketAddressOf(exchange.head.local),
    'getRequestBody()': ({ exchange }: HttpExchange) => exchange.body,
    'getRequestHeaders()': (exchange: HttpExchange) => exchange.requestHeaders,
    'getResponseHeaders()': (exchange: HttpExchange) => exchange.responseHeaders,
    'getResponseBody()': (exchange: HttpExchange) => exchange.responseBody,
    'getResponseCode()': (exchange: HttpExchange) => exchange.status,
    'getHttpContext()': (exchange: HttpExchange) => exchange.context,
    'getAttribute(String)': ({ context }: HttpExchange, name: string) => context.attributes.get(name),
    'setAttribute(String, Object)': ({ context }: HttpExchange, name: string, value: Value) =>
      void context.attributes.put(name, value),
    ...forwarded('sendResponseHeaders(int, long)'),
  },
}));

provide(`${PACKAGE}.HttpContext`, () => ({
  methods: {
    'getPath()': (context: HttpContext) => context.path,
    'getServer()': (context: HttpContext) => context.server,
    'getAttributes()': (context: HttpContext) => context.attributes,
    'getHandler()': (context: HttpContext) => context.handler,
    [`setHandler(${PACKAGE}.HttpHandler)`]: (context: HttpContext, handler: Value) => void (context.handler = handler),
  },
}));

function removeContext({ contexts }: HttpServer, context: HttpContext | string): void {
  if (!contexts.delete(typeof context === 'string' ? context : context.path))
    throw illegalArgument('cannot remove element from list');
}

provide(`${PACKAGE}.HttpServer`, () => ({
  staticMethods: overloaded(['create()', 'create(InetSocketAddress?, int)'], (address?: InetSocketAddress | null) =>
    address ? new HttpServer().bind(address) : new HttpServer(),
  ),
  methods: {
    ...forwarded('start()', 'createContext(String)', `createContext(String, ${PACKAGE}.HttpHandler)`),
    ...overloaded(['removeContext(String)', `removeContext(${PACKAGE}.HttpContext)`], removeContext),
    'bind(InetSocketAddress, int)': (server: HttpServer, address: InetSocketAddress) => void server.bind(address),
    'getAddress()': (server: HttpServer) => server.address,
    'getExecutor()': (server: HttpServer) => server.executor,
    'setExecutor(Executor?)': (server: HttpServer, executor: Value) => void (server.executor = executor),
    'stop(int)': (server: HttpServer, seconds: number) => server.listener?.stop(seconds * 1000),
  },
}));
