/** What `run-jetty` returns: Jetty's `Server` and `ServerConnector`, as far as programs start, stop and ask them. */
import type { ServerSettings } from '../../io/services/http-server';
import { isIoException } from '../../java/io/file-system';
import { cleanUpOnExit } from '../../java/lang/shutdown-hooks';
import { HttpListener, type Service } from '../../java/net/http/listener';
import { resolvedAddress } from '../../java/net/inet-address';
import { listeningAddress } from '../../java/net/socket-base';
import { URI } from '../../java/net/uri';
import {
  classNamed,
  declareInterface,
  exception,
  forwarded,
  implement,
  JavaArray,
  JavaObject,
  type Long,
  overloaded,
  provide,
  unsupported,
} from '../../values';

const PACKAGE = 'org.eclipse.jetty.server';

declareInterface('org.eclipse.jetty.util.component.LifeCycle');
declareInterface(`${PACKAGE}.Connector`);
declareInterface(`${PACKAGE}.NetworkConnector`, `${PACKAGE}.Connector`);

export class Connector extends JavaObject {
  static {
    implement(this, `${PACKAGE}.ServerConnector`, `${PACKAGE}.NetworkConnector`);
  }

  listener: HttpListener | undefined;

  constructor(
    readonly host: string | null,
    readonly settings: ServerSettings,
  ) {
    super();
  }

  get scheme(): 'http' | 'https' {
    return this.settings.identity ? 'https' : 'http';
  }

  /** It is -1 before the port has been opened, and -2 once it has been closed. */
  get localPort(): number {
    if (!this.listener) return -1;
    return this.listener.isOpen ? this.listener.port : -2;
  }

  open(): HttpListener {
    const { host, settings } = this;
    const address = resolvedAddress(host ?? '0.0.0.0', settings.port);
    try {
      return (this.listener = HttpListener.bind({ ...settings, address: listeningAddress(address) }));
    } catch (caught) {
      throw isIoException(caught)
        ? exception('IOException', `Failed to bind to ${address.toString()}`, caught)
        : caught;
    }
  }
}

export class JettyServer extends JavaObject {
  static {
    implement(this, `${PACKAGE}.Server`, 'org.eclipse.jetty.util.component.LifeCycle');
  }

  /** How long `stop` lets the requests under way go on. */
  graceMilliseconds = 0;

  constructor(
    readonly connectors: Connector[],
    private readonly serviceFor: (listener: HttpListener, scheme: Connector['scheme']) => Service,
  ) {
    super();
  }

  get isRunning(): boolean {
    return this.connectors.some(({ listener }) => listener?.isOpen);
  }

  start(): void {
    if (this.isRunning) return;
    try {
      for (const connector of this.connectors) {
        const listener = connector.open();
        listener.serve(this.serviceFor(listener, connector.scheme));
      }
    } catch (caught) {
      this.stop();
      throw caught;
    }
  }

  stop(): void {
    for (const { listener } of this.connectors) if (listener?.isOpen) listener.stop(this.graceMilliseconds);
  }

  join(): void {
    for (const { listener } of this.connectors) listener?.join();
  }

  get state(): string {
    return this.isRunning ? 'STARTED' : 'STOPPED';
  }

  override toString(): string {
    return `Server{${this.state}}`;
  }
}

function uriOf({ connectors: [connector] }: JettyServer): URI {
  const { scheme, host, localPort } = connector;
  return new URI(`${scheme}://${host?.replace(/^[^[]*:.*/, '[$&]') ?? 'localhost'}:${localPort}/`);
}

function refuseJettyParts(): never {
  throw unsupported(
    "Lambent's stand-in for Jetty has none of Jetty's handlers or beans. Use a JVM runtime for this code.",
  );
}

provide(`${PACKAGE}.Server`, () => ({
  constructors: overloaded(['()', '(Object)'], refuseJettyParts),
  methods: {
    ...forwarded('start()', 'stop()', 'join()'),
    ...overloaded(['isRunning()', 'isStarted()'], (server: JettyServer) => server.isRunning),
    'isStopped()': (server: JettyServer) => !server.isRunning,
    'getState()': (server: JettyServer) => server.state,
    'destroy()': (server: JettyServer) => server.stop(),
    'getURI()': uriOf,
    'getConnectors()': ({ connectors }: JettyServer) =>
      JavaArray.of(classNamed(`${PACKAGE}.Connector`), [...connectors]),
    'getStopTimeout()': (server: JettyServer) => server.graceMilliseconds,
    'setStopTimeout(long)': (server: JettyServer, milliseconds: Long) =>
      void (server.graceMilliseconds = Number(milliseconds)),
    'setStopAtShutdown(boolean)': (server: JettyServer, stops: boolean) => {
      if (stops) cleanUpOnExit(() => server.stop());
    },
    ...overloaded(
      [
        'getHandler()',
        'setHandler(Object)',
        'insertHandler(Object)',
        'addBean(Object)',
        'addConnector(Object)',
        'setErrorHandler(Object)',
        'getThreadPool()',
      ],
      refuseJettyParts,
    ),
  },
}));

provide(`${PACKAGE}.NetworkConnector`, () => ({
  methods: {
    'getHost()': (connector: Connector) => connector.host,
    'getPort()': (connector: Connector) => connector.settings.port,
    'getLocalPort()': (connector: Connector) => connector.localPort,
    'getIdleTimeout()': (connector: Connector) => connector.settings.idleMilliseconds,
  },
}));
