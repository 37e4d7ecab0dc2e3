/** Trust managers say which peers to believe, and key managers say who we are. */
import type { Identity } from '../../../io/services/tls';
import {
  cast,
  classNamed,
  declareClass,
  declareInterface,
  exception,
  forwarded,
  illegalState,
  implement,
  invokeMethod,
  invokeStatic,
  JavaArray,
  JavaObject,
  provide,
  STRING,
  textOf,
  toArray,
  type Value,
} from '../../../values';
import { Certificate, certificateArray } from './certificates';
import { identityOf, KeyStore, passwordOf } from './key-store';

const CHAIN = 'java.security.cert.X509Certificate[]';

declareInterface('javax.net.ssl.TrustManager');
provide(declareInterface('javax.net.ssl.X509TrustManager', 'TrustManager'), () => ({
  methods: forwarded(
    `checkServerTrusted(${CHAIN}, String)`,
    `checkClientTrusted(${CHAIN}, String)`,
    'getAcceptedIssuers()',
  ),
}));
provide(declareClass('javax.net.ssl.X509ExtendedTrustManager', 'X509TrustManager'), () => ({
  methods: forwarded(`checkServerTrusted(${CHAIN}, String, java.net.Socket?)`),
}));
declareInterface('javax.net.ssl.KeyManager');
provide(declareInterface('javax.net.ssl.X509KeyManager', 'KeyManager'), () => ({
  methods: forwarded(
    'chooseClientAlias(String[], Object, Object)',
    'getCertificateChain(String)',
    'getPrivateKey(String)',
  ),
}));

function property(name: string): string | null {
  const value = invokeStatic(classNamed('System'), 'getProperty', `javax.net.ssl.${name}`);
  return value === null ? null : textOf(value);
}

/** The store that the properties `javax.net.ssl.NAME` and `javax.net.ssl.NAMEPassword` describe. */
function storeInProperties(name: 'trustStore' | 'keyStore'): KeyStore | undefined {
  const path = property(name);
  return path ? KeyStore.from(path, property(`${name}Password`)) : undefined;
}

export const defaultIdentity = (): Identity | undefined =>
  storeInProperties('keyStore')?.identity(property('keyStorePassword'));

/** OpenSSL does its work, during the handshake. */
export class AnchoredTrustManager extends JavaObject {
  static {
    implement(this, 'sun.security.ssl.X509TrustManagerImpl', 'X509TrustManager');
  }

  /** Without them, it trusts what Node does. */
  readonly anchors: Certificate[] | undefined;

  constructor(store: KeyStore | null = null) {
    super();
    this.anchors = (store ?? storeInProperties('trustStore'))?.anchors;
  }

  /** A program's own manager may ask this one. A chain that no handshake has verified for it is refused. */
  checkServerTrusted(chain: JavaArray): void {
    const leaf = cast(chain.get(0), Certificate);
    if (this.anchors ? this.anchors.some((anchor) => anchor.equals(leaf)) : leaf.isTrustedByDefault) return;
    const limit =
      'Lambent verifies a chain against a trust store only if its manager is given to the SSLContext itself';
    throw exception('CertificateException', this.anchors ? limit : 'The certificate is not trusted');
  }

  getAcceptedIssuers(): JavaArray {
    return certificateArray(this.anchors ?? []);
  }
}

class StoredKeyManager extends JavaObject {
  static {
    implement(this, 'sun.security.ssl.SunX509KeyManagerImpl', 'X509KeyManager');
  }

  constructor(readonly identity: Identity | undefined) {
    super();
  }
}

/** Node needs the identity before the handshake, so a program's own manager is asked whether or not the server will. */
export function identityFrom(manager: Value): Identity | undefined {
  if (manager instanceof StoredKeyManager) return manager.identity;
  const alias = invokeMethod(manager, 'chooseClientAlias', JavaArray.of(STRING, ['RSA', 'EC']), null, null);
  const chain = alias === null ? null : invokeMethod(manager, 'getCertificateChain', alias);
  const key = chain === null ? null : invokeMethod(manager, 'getPrivateKey', alias);
  return key === null
    ? undefined
    : identityOf(
        key,
        toArray(chain).map((one) => cast(one, Certificate)),
      );
}

class ManagerFactory extends JavaObject {
  manager: Value = null;

  constructor(type: string) {
    super();
    this.javaClass = classNamed(type);
  }

  managers(type: string): JavaArray {
    if (this.manager === null) throw illegalState(`${type}FactoryImpl is not initialized`);
    return JavaArray.of(classNamed(type), [this.manager]);
  }
}

provide(declareClass('javax.net.ssl.TrustManagerFactory'), () => ({
  staticMethods: {
    'getDefaultAlgorithm()': () => 'PKIX',
    'getInstance(String)': () => new ManagerFactory('TrustManagerFactory'),
  },
  methods: {
    'init(java.security.KeyStore?)': (factory: ManagerFactory, store: KeyStore | null) =>
      void (factory.manager = new AnchoredTrustManager(store)),
    'getTrustManagers()': (factory: ManagerFactory) => factory.managers('TrustManager'),
  },
}));

provide(declareClass('javax.net.ssl.KeyManagerFactory'), () => ({
  staticMethods: {
    'getDefaultAlgorithm()': () => 'SunX509',
    'getInstance(String)': () => new ManagerFactory('KeyManagerFactory'),
  },
  methods: {
    'init(java.security.KeyStore?, char[]?)': (
      factory: ManagerFactory,
      store: KeyStore | null,
      password: JavaArray | null,
    ) => void (factory.manager = new StoredKeyManager(store?.identity(passwordOf(password)))),
    'getKeyManagers()': (factory: ManagerFactory) => factory.managers('KeyManager'),
  },
}));
