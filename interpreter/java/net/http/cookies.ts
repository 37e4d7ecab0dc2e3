/** `HttpCookie`, and the `CookieManager` that keeps cookies in memory. They are read as RFC 6265 and Netscape write them. */
import {
  cast,
  forEachEntry,
  forwarded,
  illegalArgument,
  implement,
  invokeMethod,
  isTruthy,
  JavaObject,
  type Long,
  mapOf,
  overloaded,
  provide,
  provideToSubclasses,
  stringHashCode,
  textOf,
  toArray,
  type Value,
} from '../../../values';
import { accessorsOf } from '../../text/accessors';
import { ArrayList } from '../../util/collections/array-lists';
import { fixedList } from '../../util/collections/list';
import type { URI } from '../uri';
import { isToken } from './headers';

class HttpCookie extends JavaObject {
  static {
    implement(this, 'java.net.HttpCookie', 'Cloneable');
  }

  comment: string | null = null;
  commentURL: string | null = null;
  domain: string | null = null;
  path: string | null = null;
  portlist: string | null = null;
  maxAge: Long = -1;
  version = 1;
  discard = false;
  secure = false;
  httpOnly = false;
  private readonly madeAt = Date.now();

  constructor(
    readonly name: string,
    public value: string | null,
  ) {
    super();
    if (!isToken(name) || name.startsWith('$')) throw illegalArgument('Illegal cookie name');
  }

  hasExpired(): boolean {
    return this.maxAge === 0 || (this.maxAge !== -1 && (Date.now() - this.madeAt) / 1000 > this.maxAge);
  }

  private get identity(): string {
    return JSON.stringify([this.name.toLowerCase(), this.domain?.toLowerCase(), this.path]);
  }

  override equals(other: Value): boolean {
    return other instanceof HttpCookie && other.identity === this.identity;
  }

  override hashCode(): number {
    const parts = [this.name.toLowerCase(), this.domain?.toLowerCase(), this.path];
    return parts.reduce((sum, part) => (sum + stringHashCode(part ?? '')) | 0, 0);
  }

  override toString(): string {
    if (this.version === 0) return `${this.name}=${this.value}`;
    const parts = {
      [this.name]: textOf(this.value ?? 'null'),
      $Path: this.path,
      $Domain: this.domain,
      $Port: this.portlist,
    };
    return Object.entries(parts)
      .flatMap(([name, text]) => (text === null ? [] : `${name}="${text}"`))
      .join(';');
  }
}

function pairOf(text: string): [name: string, value: string | null] {
  const [, name, value] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
  return [name.trim(), value?.trim().replace(/^"(.+)"$/s, '$1') ?? null];
}

function secondsUntil(date: string): number {
  const seconds = Math.trunc((Date.parse(date.replaceAll('-', ' ')) - Date.now()) / 1000);
  return seconds > 0 ? seconds : 0;
}

function parseCookie(header: string): HttpCookie {
  const [[name, value], ...rest] = header
    .replace(/^set-cookie:/i, '')
    .split(';')
    .map(pairOf);
  if (value === null) throw illegalArgument('Invalid cookie name-value pair');
  // Of two attributes with one name, the first counts.
  const attributes = new Map(rest.reverse().map(([key, text]) => [key.toLowerCase(), text]));
  const [maxAge, expires] = [attributes.get('max-age'), attributes.get('expires')];
  if (maxAge && !/^[-+]?\d+$/.test(maxAge)) throw illegalArgument('Illegal cookie max-age attribute');
  return Object.assign(new HttpCookie(name, value), {
    comment: attributes.get('comment') ?? null,
    domain: attributes.get('domain')?.toLowerCase() ?? null,
    path: attributes.get('path') ?? null,
    maxAge: maxAge ? Number(maxAge) : expires ? secondsUntil(expires) : -1,
    version: Number(attributes.get('version') ?? (maxAge && !expires ? 1 : 0)) === 1 ? 1 : 0,
    discard: attributes.has('discard'),
    secure: attributes.has('secure'),
    httpOnly: attributes.has('httponly'),
  });
}

/** Java gives a host with no dots the domain `HOST.local`. */
const domainOf = (host: string): string => (host.includes('.') ? host : `${host}.local`).toLowerCase();

function isInDomain(domain: string | null, host: string | null): boolean {
  const bare = domain?.replace(/^\./, '').toLowerCase();
  if (!bare?.includes('.') || host === null) return false;
  return domainOf(host) === bare || (!/^[\d.]+$/.test(host) && domainOf(host).endsWith(`.${bare}`));
}

provide('HttpCookie', () => ({
  constructors: { '(String, String?)': (name: string, value: string | null) => new HttpCookie(name.trim(), value) },
  staticMethods: { 'parse(String)': (header: string) => new ArrayList([parseCookie(header)]) },
  methods: {
    ...accessorsOf({
      'String?': 'value comment commentURL path portlist',
      long: 'maxAge',
      int: 'version',
      boolean: 'httpOnly',
    }),
    ...forwarded('hasExpired()'),
    'getName()': ({ name }: HttpCookie) => name,
    'getDomain()': ({ domain }: HttpCookie) => domain,
    'setDomain(String?)': (cookie: HttpCookie, domain: string | null) =>
      void (cookie.domain = domain?.toLowerCase() ?? null),
    'getSecure()': ({ secure }: HttpCookie) => secure,
    'setSecure(boolean)': (cookie: HttpCookie, secure: boolean) => void (cookie.secure = secure),
    'getDiscard()': ({ discard }: HttpCookie) => discard,
    'setDiscard(boolean)': (cookie: HttpCookie, discard: boolean) => void (cookie.discard = discard),
    'clone()': (cookie: HttpCookie) => Object.assign(new HttpCookie(cookie.name, null), cookie),
  },
}));

class MemoryStore extends JavaObject {
  static {
    implement(this, 'java.net.InMemoryCookieStore', 'java.net.CookieStore');
  }

  /** `host` is where the cookie came from. */
  private entries: { readonly cookie: HttpCookie; readonly host: string | null }[] = [];

  private get live(): MemoryStore['entries'] {
    return (this.entries = this.entries.filter(({ cookie }) => !cookie.hasExpired()));
  }

  add(uri: URI | null, cookie: HttpCookie): void {
    this.remove(uri, cookie);
    this.entries.push({ cookie, host: uri?.server.host ?? null });
  }

  get({ server: { host }, scheme }: URI): ArrayList {
    const fitting = this.live.filter((entry) => entry.host === host || isInDomain(entry.cookie.domain, host));
    return new ArrayList(fitting.map(({ cookie }) => cookie).filter(({ secure }) => !secure || scheme === 'https'));
  }

  getCookies(): Value {
    return fixedList(this.live.map(({ cookie }) => cookie));
  }

  remove(_: Value, unwanted: HttpCookie): boolean {
    const { length } = this.entries;
    this.entries = this.entries.filter(({ cookie }) => !cookie.equals(unwanted));
    return this.entries.length < length;
  }

  removeAll(): boolean {
    return this.entries.splice(0).length > 0;
  }
}

class Policy extends JavaObject {
  static {
    implement(this, 'java.net.CookiePolicy$1', 'java.net.CookiePolicy');
  }

  constructor(readonly shouldAccept: (uri: URI, cookie: HttpCookie) => boolean) {
    super();
  }
}

const ACCEPT_ORIGINAL_SERVER = new Policy(({ server }, { domain }) => isInDomain(domain, server.host));

provide('java.net.CookiePolicy', () => ({
  staticFields: { ACCEPT_ALL: new Policy(() => true), ACCEPT_NONE: new Policy(() => false), ACCEPT_ORIGINAL_SERVER },
}));

class CookieHandler extends JavaObject {
  static {
    implement(this, 'java.net.CookieHandler');
  }
}

provide('CookieHandler', () => ({ methods: forwarded('get(URI, Map)', 'put(URI, Map)') }));
provideToSubclasses('CookieHandler', { constructors: { '()': () => new CookieHandler() } });

const pathOf = (uri: URI): string => textOf(invokeMethod(uri, 'getPath')) || '/';

class CookieManager extends CookieHandler {
  static {
    implement(this, 'java.net.CookieManager', 'CookieHandler');
  }

  constructor(
    readonly store: Value,
    public policy: Value,
  ) {
    super();
  }

  get(uri: URI): Value {
    const cookies = toArray(invokeMethod(this.store, 'get', uri))
      .map((cookie) => cast(cookie, HttpCookie))
      .filter(
        ({ path, secure }) => path !== null && pathOf(uri).startsWith(path) && (!secure || uri.scheme === 'https'),
      )
      .sort((a, b) => (a.name === b.name ? textOf(b.path).length - textOf(a.path).length : 0));
    const version = cookies[0]?.version ? ['$Version="1"'] : [];
    return mapOf(['Cookie', new ArrayList([...version, ...cookies.map(textOf)])]);
  }

  put(uri: URI, headers: Value): void {
    forEachEntry(headers, (name, values) => {
      if (textOf(name).toLowerCase() === 'set-cookie')
        for (const header of toArray(values)) this.offer(uri, textOf(header));
    });
  }

  private offer(uri: URI, header: string): void {
    let cookie: HttpCookie;
    try {
      cookie = parseCookie(header);
    } catch {
      // A server's malformed cookie is ignored.
      return;
    }
    cookie.path ??= pathOf(uri).replace(/[^/]*$/, '');
    cookie.domain ??= domainOf(uri.server.host ?? '');
    if (isTruthy(invokeMethod(this.policy, 'shouldAccept', uri, cookie))) invokeMethod(this.store, 'add', uri, cookie);
  }
}

provide('CookieManager', () => ({
  constructors: overloaded(
    ['()', '(java.net.CookieStore?, java.net.CookiePolicy?)'],
    (store?: Value, policy?: Value) => new CookieManager(store ?? new MemoryStore(), policy ?? ACCEPT_ORIGINAL_SERVER),
  ),
  methods: {
    'getCookieStore()': ({ store }: CookieManager) => store,
    'setCookiePolicy(java.net.CookiePolicy?)': (manager: CookieManager, policy: Value) =>
      void (manager.policy = policy ?? manager.policy),
  },
}));
