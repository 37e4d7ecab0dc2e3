/** `SSLSocket`, which is always the client, and the factories of sockets. */
import {
  cast,
  declareInterface,
  forwarded,
  implement,
  type Implementation,
  JavaArray,
  JavaObject,
  overloaded,
  overridable,
  provide,
  STRING,
  textOf,
  unsupported,
  type Value,
  WaitList,
} from '../../../values';
import type { InetAddress } from '../inet-address';
import { connected, CONNECTING_PARAMETERS, Socket } from '../socket';
import { CIPHER_SUITES, defaultSslContext, PROTOCOLS, type SslContext, type SslSession } from './context';

const stringArray = (texts: readonly string[]): JavaArray => JavaArray.of(STRING, [...texts]);
const stringsOf = (array: JavaArray): string[] => array.toValues().map(textOf);

class SslParameters extends JavaObject {
  static {
    implement(this, 'javax.net.ssl.SSLParameters');
  }

  protocols: readonly string[] | undefined;
  applicationProtocols: string[] = [];
  cipherSuites: readonly string[] | undefined;
  /** Java checks a host's name on a plain `SSLSocket` only if this is set. */
  identificationAlgorithm: string | null = null;

  copy(): SslParameters {
    return Object.assign(new SslParameters(), this);
  }

  /** A copy that lists what is used where these leave the choice open. */
  completed(): SslParameters {
    const { protocols = PROTOCOLS, cipherSuites = CIPHER_SUITES } = this;
    return Object.assign(this.copy(), { protocols, cipherSuites });
  }
}

class SslSocket extends Socket {
  static {
    implement(this, 'javax.net.ssl.SSLSocket', 'java.net.Socket');
  }

  parameters = new SslParameters();
  session: SslSession | undefined;
  private isShakingHands = false;
  private readonly waiters = new WaitList('a TLS handshake');

  /** With `plain`, it takes over a connection that is open, and `host` is the name to ask the peer for. */
  constructor(
    private readonly context: SslContext,
    plain?: Socket,
    private readonly host?: string | null,
  ) {
    super(plain?.checkConnected().handle);
    if (plain)
      [this.local, this.remote, this.timeout, this.wasOpened] = [plain.local, plain.remote, plain.timeout, true];
  }

  override prepare(): SslSession {
    if (this.session) return this.session;
    return this.oneAtATime(() => {
      const { protocols, applicationProtocols, cipherSuites, identificationAlgorithm } = this.parameters;
      const host = this.host ?? this.checkConnected().remote?.hostString ?? '';
      const peer = {
        host,
        protocols,
        applicationProtocols,
        cipherSuites,
        checksName: Boolean(identificationAlgorithm),
      };
      return (this.session ??= this.context.secure(this, peer, this.timeout || Infinity));
    });
  }

  /** A reader and a writer may both come to the handshake, and only one of them may make it. */
  private oneAtATime<Result>(body: () => Result): Result {
    this.waiters.waitUninterruptibly(() => !this.isShakingHands);
    this.isShakingHands = true;
    try {
      return body();
    } finally {
      this.isShakingHands = false;
      this.waiters.wakeAll();
    }
  }
}

class SocketFactory extends JavaObject {
  static {
    implement(this, 'javax.net.SocketFactory');
  }
}

class SslSocketFactory extends SocketFactory {
  static {
    implement(this, 'javax.net.ssl.SSLSocketFactory', 'javax.net.SocketFactory');
  }
}

export class ContextSocketFactory extends SslSocketFactory {
  static {
    implement(this, 'sun.security.ssl.SSLSocketFactoryImpl', 'SSLSocketFactory');
  }

  constructor(readonly context = defaultSslContext()) {
    super();
    context.checkInitialized();
  }
}

const socketFrom = (factory: Value): Socket =>
  factory instanceof ContextSocketFactory ? new SslSocket(factory.context) : new Socket();

const FACTORY_METHODS: Record<string, Implementation> = {
  'createSocket()': socketFrom,
  ...overloaded(
    CONNECTING_PARAMETERS.map((parameters) => `createSocket${parameters}`),
    (
      factory: Value,
      host: InetAddress | string | null,
      port: number,
      localHost?: InetAddress | null,
      localPort?: number,
    ) => connected(socketFrom(factory), host, port, localHost, localPort),
  ),
};

provide('javax.net.SocketFactory', () => ({
  staticMethods: { 'getDefault()': () => new SocketFactory() },
  methods: overridable(FACTORY_METHODS),
}));

provide('SSLSocketFactory', () => ({
  staticMethods: { 'getDefault()': () => new ContextSocketFactory() },
  methods: overridable({
    ...overloaded(['getDefaultCipherSuites()', 'getSupportedCipherSuites()'], () => stringArray(CIPHER_SUITES)),
    'createSocket(java.net.Socket, String?, int, boolean)': (factory: Value, plain: Socket, host: string | null) =>
      new SslSocket(cast(factory, ContextSocketFactory).context, plain, host),
  }),
}));

provide('SSLContext', () => ({
  methods: {
    'getSocketFactory()': (context: SslContext) => new ContextSocketFactory(context),
    ...overloaded(['getDefaultSSLParameters()', 'getSupportedSSLParameters()'], () => new SslParameters().completed()),
  },
}));

provide(declareInterface('javax.net.ssl.HostnameVerifier'), () => ({
  methods: forwarded('verify(String, SSLSession)'),
}));

provide('SSLParameters', () => ({
  constructors: { '()': () => new SslParameters() },
  methods: {
    'getProtocols()': ({ protocols }: SslParameters) => protocols && stringArray(protocols),
    'setProtocols(String[])': (parameters: SslParameters, names: JavaArray) =>
      void (parameters.protocols = stringsOf(names)),
    'getCipherSuites()': ({ cipherSuites }: SslParameters) => cipherSuites && stringArray(cipherSuites),
    'setCipherSuites(String[])': (parameters: SslParameters, names: JavaArray) =>
      void (parameters.cipherSuites = stringsOf(names)),
    'getApplicationProtocols()': (parameters: SslParameters) => stringArray(parameters.applicationProtocols),
    'setApplicationProtocols(String[])': (parameters: SslParameters, names: JavaArray) =>
      void (parameters.applicationProtocols = stringsOf(names)),
    'getEndpointIdentificationAlgorithm()': (parameters: SslParameters) => parameters.identificationAlgorithm,
    'setEndpointIdentificationAlgorithm(String?)': (parameters: SslParameters, name: string | null) =>
      void (parameters.identificationAlgorithm = name),
  },
}));

provide('SSLSocket', () => ({
  methods: {
    'startHandshake()': (socket: SslSocket) => void socket.prepare(),
    'getSession()': (socket: SslSocket) => socket.prepare(),
    'getApplicationProtocol()': (socket: SslSocket) => socket.session?.handshake.applicationProtocol,
    'getSSLParameters()': (socket: SslSocket) => socket.parameters.completed(),
    'setSSLParameters(SSLParameters)': (socket: SslSocket, parameters: SslParameters) =>
      void (socket.parameters = parameters.copy()),
    'getSupportedProtocols()': () => stringArray(PROTOCOLS),
    'getEnabledProtocols()': (socket: SslSocket) => stringArray(socket.parameters.protocols ?? PROTOCOLS),
    'setEnabledProtocols(String[])': (socket: SslSocket, names: JavaArray) =>
      void (socket.parameters.protocols = stringsOf(names)),
    'getSupportedCipherSuites()': () => stringArray(CIPHER_SUITES),
    'getEnabledCipherSuites()': (socket: SslSocket) => stringArray(socket.parameters.cipherSuites ?? CIPHER_SUITES),
    'setEnabledCipherSuites(String[])': (socket: SslSocket, names: JavaArray) =>
      void (socket.parameters.cipherSuites = stringsOf(names)),
    'getUseClientMode()': () => true,
    'setUseClientMode(boolean)': (_: Value, isClient: boolean) => {
      if (!isClient) throw unsupported("Lambent's SSL sockets are clients only. Use a JVM runtime for this code.");
    },
  },
}));
