/** `SSLContext`, which secures a connection and decides whether its peer is to be believed. */
import { request } from '../../../io/requests';
import type { Handshake, Identity, TlsSettings } from '../../../io/services/tls';
import {
  classNamed,
  declareClass,
  declareInterface,
  exception,
  illegalState,
  implement,
  invokeMethod,
  isInstance,
  type JavaArray,
  JavaObject,
  provide,
  type Throwable,
  toThrowable,
  type Value,
} from '../../../values';
import { attempt, type Failure } from '../../io/file-system';
import { ownInstances } from '../../security/providers';
import type { Socket } from '../socket';
import { socketFailure } from '../socket-base';
import { Certificate, certificateArray } from './certificates';
import { AnchoredTrustManager, defaultIdentity, identityFrom } from './managers';

declareClass('java.security.KeyManagementException', 'KeyException');
declareClass('javax.net.ssl.SSLException', 'IOException');
declareClass('javax.net.ssl.SSLHandshakeException', 'SSLException');
declareClass('javax.net.ssl.SSLPeerUnverifiedException', 'SSLException');

export const PROTOCOLS = ['TLSv1.3', 'TLSv1.2'] as const;

/** Those that Node offers first, under their standard names. */
export const CIPHER_SUITES = ['TLS_', 'TLS_ECDHE_ECDSA_WITH_', 'TLS_ECDHE_RSA_WITH_'].flatMap((prefix) =>
  ['AES_256_GCM_SHA384', 'AES_128_GCM_SHA256', 'CHACHA20_POLY1305_SHA256'].map((cipher) => prefix + cipher),
);

export class SslSession extends JavaObject {
  static {
    declareInterface('javax.net.ssl.SSLSession');
    implement(this, 'sun.security.ssl.SSLSessionImpl', 'SSLSession');
  }

  readonly certificates: Certificate[];

  constructor(
    readonly host: string,
    readonly port: number,
    readonly handshake: Handshake,
  ) {
    super();
    this.certificates = handshake.certificates.map((encoded) => new Certificate(encoded));
  }
}

export interface Peer {
  readonly host: string;
  readonly checksName: boolean;
  /** It is asked when the certificate is not that of the host, and may accept it all the same. */
  readonly nameVerifier?: Value;
  readonly protocols?: readonly string[];
  readonly applicationProtocols?: string[];
  /** A connection that has settled on any other is refused. */
  readonly cipherSuites?: readonly string[];
}

const refusal = (message: string | null, cause?: Throwable): Throwable =>
  exception('SSLHandshakeException', message, cause);

const inWords = (code: string): string =>
  code
    .replace(/^ERR_(SSL_)?/, '')
    .replaceAll('_', ' ')
    .toLowerCase();

const handshakeFailure: Failure = (reason, code) => {
  if (code === 'ETIME' || code === 'ECLOSED') return socketFailure('Read')(reason, code);
  if (code === 'ERR_SSL_WRONG_VERSION_NUMBER')
    return exception('SSLException', 'Unsupported or unrecognized SSL message');
  return refusal(code === 'ECONNRESET' ? 'Remote host terminated the handshake' : inWords(reason));
};

const firstOf = (type: string, managers: JavaArray | null): Value =>
  managers?.toValues().find((manager) => isInstance(classNamed(type), manager)) ?? null;

export class SslContext extends JavaObject {
  static {
    implement(this, 'javax.net.ssl.SSLContext');
  }

  private static lastId = 0;
  /** It changes with the managers, so that a connection that others have verified is never reused. */
  id = 0;
  private trustManager: Value = null;
  private findIdentity: () => Identity | undefined = defaultIdentity;

  constructor(readonly protocol: string) {
    super();
  }

  init(keyManagers: JavaArray | null, trustManagers: JavaArray | null): this {
    const keyManager = firstOf('X509KeyManager', keyManagers);
    if (this.protocol !== 'Default')
      this.findIdentity = () => (keyManager === null ? undefined : identityFrom(keyManager));
    this.trustManager = trustManagers ? firstOf('X509TrustManager', trustManagers) : new AnchoredTrustManager();
    this.id = ++SslContext.lastId;
    return this;
  }

  checkInitialized(): this {
    if (this.id === 0) throw illegalState('SSLContext is not initialized');
    return this;
  }

  get identity(): Identity | undefined {
    this.checkInitialized();
    return this.findIdentity();
  }

  private settingsFor({ protocols = this.protocol === 'TLSv1.2' ? ['TLSv1.2'] : PROTOCOLS }: Peer): TlsSettings {
    const { trustManager, identity } = this;
    const versions = PROTOCOLS.filter((version) => protocols.includes(version));
    if (versions.length === 0) throw refusal('No appropriate protocol (protocol is disabled)');
    const anchors = trustManager instanceof AnchoredTrustManager ? trustManager.anchors : undefined;
    return { anchors: anchors?.map(({ pem }) => pem), identity, maxVersion: versions[0], minVersion: versions.at(-1) };
  }

  /** Makes the client's handshake on the socket, which is closed unless the peer passes. */
  secure(socket: Socket, peer: Peer, milliseconds: number): SslSession {
    let session: SslSession | undefined;
    try {
      const { host, applicationProtocols = [] } = peer;
      const reply = request(
        'tls',
        'handshake',
        socket.handle.id,
        host,
        this.settingsFor(peer),
        applicationProtocols,
        milliseconds,
      );
      const handshake = attempt(() => reply.get(`the TLS handshake with ${host}`), handshakeFailure);
      if (peer.cipherSuites?.includes(handshake.cipher) === false)
        throw refusal(`The server chose ${handshake.cipher}, which is not among the enabled cipher suites`);
      return (session = this.verified(new SslSession(host, socket.remote?.port ?? -1, handshake), socket, peer));
    } finally {
      if (!session) socket.close();
    }
  }

  private verified(session: SslSession, socket: Socket, { host, checksName, nameVerifier = null }: Peer): SslSession {
    const { trustManager } = this;
    const {
      certificates,
      handshake: { distrust, nameMismatch },
    } = session;
    // An extended manager answers for the host's name too.
    const isExtended = isInstance(classNamed('X509ExtendedTrustManager'), trustManager);
    if (trustManager === null) throw refusal('No X509TrustManager implementation available');
    if (trustManager instanceof AnchoredTrustManager) {
      if (distrust !== undefined) throw refusal(`The certificate of ${host} is not trusted: ${inWords(distrust)}`);
    } else {
      certificates[0].isTrustedByDefault = distrust === undefined;
      try {
        invokeMethod(
          trustManager,
          'checkServerTrusted',
          certificateArray(certificates),
          'UNKNOWN',
          ...(isExtended ? [socket] : []),
        );
      } catch (caught) {
        const cause = toThrowable(caught);
        throw refusal(cause.message, cause);
      }
    }
    if (!checksName || isExtended || nameMismatch === undefined) return session;
    if (nameVerifier !== null && invokeMethod(nameVerifier, 'verify', host, session) === true) return session;
    throw refusal(nameMismatch);
  }
}

let defaultContext: SslContext | undefined;

export const defaultSslContext = (): SslContext => (defaultContext ??= new SslContext('Default').init(null, null));

provide('SSLContext', () => ({
  staticMethods: {
    'getDefault()': defaultSslContext,
    'setDefault(SSLContext)': (context: SslContext) => void (defaultContext = context),
    ...ownInstances((protocol) => {
      if (protocol === 'Default') return defaultSslContext();
      if (/^(SSL|TLS|TLSv1\.[23])$/i.test(protocol)) return new SslContext(protocol);
      throw exception('NoSuchAlgorithmException', `${protocol} SSLContext not available`);
    }),
  },
  methods: {
    'init(KeyManager[]?, TrustManager[]?, Object)': (
      context: SslContext,
      keys: JavaArray | null,
      trust: JavaArray | null,
    ) => void context.init(keys, trust),
    'getProtocol()': (context: SslContext) => context.protocol,
  },
}));

provide('SSLSession', () => ({
  methods: {
    'getPeerCertificates()': (session: SslSession) => certificateArray(session.certificates),
    'getPeerPrincipal()': (session: SslSession) => invokeMethod(session.certificates[0], 'getSubjectX500Principal'),
    'getPeerHost()': (session: SslSession) => session.host,
    'getPeerPort()': (session: SslSession) => session.port,
    'getProtocol()': (session: SslSession) => session.handshake.protocol,
    'getCipherSuite()': (session: SslSession) => session.handshake.cipher,
    'isValid()': () => true,
    'getLocalPrincipal()': () => null,
  },
}));
