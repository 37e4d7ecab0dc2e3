/** `Proxy` and `ProxySelector`, which HTTP libraries consult. Lambent's own connections are always direct. */
import {
  classNamed,
  equals,
  forwarded,
  hashCode,
  illegalArgument,
  implement,
  invokeStatic,
  JavaObject,
  provide,
  textOf,
  unsupported,
  type Value,
} from '../../values';
import { declareEnum } from '../lang/enum';
import { javaText } from '../lang/object';
import { declareParts } from '../part-holders';
import { fixedList } from '../util/collections/list';
import { InetSocketAddress } from './inet-address';
import './socket';
import { Socket } from './socket';
import './uri';
import { URI } from './uri';
import './url';
import type { JavaUrl } from './url';

const [DIRECT, HTTP] = declareEnum('java.net.Proxy$Type', ['DIRECT', 'HTTP', 'SOCKS']);

export class NetworkProxy extends JavaObject {
  static {
    implement(this, 'java.net.Proxy');
  }

  constructor(
    readonly type: Value,
    readonly address: InetSocketAddress | null,
  ) {
    super();
  }

  override equals(other: Value): boolean {
    return other instanceof NetworkProxy && other.type === this.type && equals(other.address, this.address);
  }

  override hashCode(): number {
    return (hashCode(this.type) + hashCode(this.address)) | 0;
  }

  override toString(): string {
    return this.address ? `${textOf(this.type)} @ ${this.address.toString()}` : 'DIRECT';
  }
}

const NO_PROXY = new NetworkProxy(DIRECT, null);

provide('java.net.Proxy', () => ({
  staticFields: { NO_PROXY },
  constructors: {
    '(java.net.Proxy$Type, SocketAddress?)': (type: Value, address: InetSocketAddress | null) => {
      if (type !== DIRECT && address) return new NetworkProxy(type, address);
      throw illegalArgument(`type ${textOf(type)} is not compatible with address ${javaText(address)}`);
    },
  },
  methods: { 'type()': ({ type }: NetworkProxy) => type, 'address()': ({ address }: NetworkProxy) => address },
}));

function property(name: string): string | null {
  const value = invokeStatic(classNamed('System'), 'getProperty', name);
  return value === null ? null : textOf(value);
}

function isExempt(hostName: string): boolean {
  const patterns = `${property('http.nonProxyHosts') ?? ''}|localhost|127.*|[::1]`.toLowerCase().split('|');
  return patterns.some((pattern) => {
    const fixed = pattern.replaceAll('*', '');
    if (pattern.startsWith('*')) return pattern.endsWith('*') ? hostName.includes(fixed) : hostName.endsWith(fixed);
    return pattern.endsWith('*') ? hostName.startsWith(fixed) : hostName === fixed;
  });
}

/** The proxy that system properties such as `https.proxyHost` name. */
function configuredProxy({ scheme, server }: URI): NetworkProxy {
  const proxyHost = /^https?$/.test(scheme ?? '') && property(`${scheme}.proxyHost`);
  if (!proxyHost || isExempt(server.host?.toLowerCase() ?? '')) return NO_PROXY;
  const port = Number(property(`${scheme}.proxyPort`)) || (scheme === 'https' ? 443 : 80);
  return new NetworkProxy(HTTP, new InetSocketAddress(proxyHost, port));
}

class ProxySelector extends JavaObject {
  static {
    implement(this, 'java.net.ProxySelector');
  }

  constructor(private readonly proxyFor = configuredProxy) {
    super();
  }

  select(uri: URI): Value {
    return fixedList([this.proxyFor(uri)]);
  }

  connectFailed(): void {}
}

let defaultSelector: Value = new ProxySelector();

provide('ProxySelector', () => ({
  staticMethods: {
    'getDefault()': () => defaultSelector,
    'setDefault(ProxySelector?)': (selector: Value) => void (defaultSelector = selector),
    'of(InetSocketAddress?)': (address: InetSocketAddress | null) =>
      new ProxySelector(() => (address ? new NetworkProxy(HTTP, address) : NO_PROXY)),
  },
  methods: forwarded('select(URI)', 'connectFailed(URI, SocketAddress, IOException)'),
}));

export function requireDirect({ type }: NetworkProxy): void {
  if (type !== DIRECT)
    throw unsupported(
      "Lambent's built-in interpreter cannot connect through a proxy. Use a JVM runtime for this code.",
    );
}

provide('java.net.Socket', () => ({
  constructors: { '(java.net.Proxy)': (proxy: NetworkProxy) => (requireDirect(proxy), new Socket()) },
}));
provide('URL', () => ({
  methods: {
    'openConnection(java.net.Proxy)': (url: JavaUrl, proxy: NetworkProxy) => (
      requireDirect(proxy),
      url.openConnection()
    ),
  },
}));

// Mail and HTTP libraries pass credentials in it.
declareParts('java.net.PasswordAuthentication', '', 'String? UserName, char[] Password');
