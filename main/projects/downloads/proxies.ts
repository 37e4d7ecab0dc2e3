/** Sends downloads through the proxy that settings.xml or the environment names. */
import type { Dispatcher } from 'undici';
import { plainPassword } from '../maven/passwords';
import { settingIn } from '../maven/settings';
import type { Element } from '../maven/xml';
import { basicAuthorization } from './remote';
import type { Fetch } from './transfer';

interface Proxy {
  readonly address: string;
  readonly token?: string;
  /** These hosts are reached directly. Each may have a `*`. */
  readonly exceptions: readonly string[];
}

function mavensProxy(settings: Element): Proxy | undefined {
  const active = settings.all('settings/proxies/proxy').filter((each) => settingIn(each, 'active') !== 'false');
  const proxy = active.find((each) => settingIn(each, 'protocol') === 'https') ?? active.at(0);
  if (!proxy) return undefined;
  const [host, port = '8080', username, password = '', exceptions = ''] = [
    'host',
    'port',
    'username',
    'password',
    'nonProxyHosts',
  ].map((field) => settingIn(proxy, field));
  const token = username ? basicAuthorization({ username, password: plainPassword(password) }) : undefined;
  return { address: `http://${host}:${port}`, token, exceptions: exceptions.split(/\s*[|,]\s*/) };
}

/** Leiningen reads `http_proxy` and `http_no_proxy` for every repository. */
function environmentsProxy(): Proxy | undefined {
  const variable = (...names: string[]): string | undefined =>
    names.flatMap((name) => [process.env[name], process.env[name.toUpperCase()]]).find(Boolean);
  const address = variable('https_proxy', 'http_proxy');
  const hosts = (variable('no_proxy', 'http_no_proxy') ?? '').split(/[\s|,]+/).map((host) => host.replace(/^\./, ''));
  const exceptions = hosts.flatMap((host) => [host, `*.${host}`]);
  return address ? { address: address.includes('://') ? address : `http://${address}`, exceptions } : undefined;
}

function isException({ hostname, host }: URL, pattern: string): boolean {
  const parts = pattern.split('*').map((part) => part.replace(/\W/g, '\\$&'));
  return [hostname, host].some((name) => new RegExp(`^${parts.join('.*')}$`, 'i').test(name));
}

/** Only HTTPS goes through a proxy, which then sees neither a repository's password nor its files. */
export function throughProxy(direct: Fetch, settings: Element): { fetch: Fetch; close: () => Promise<void> } {
  let dispatcher: Dispatcher | undefined;
  return {
    async fetch(url, init) {
      const proxy = url.protocol === 'https:' ? (mavensProxy(settings) ?? environmentsProxy()) : undefined;
      if (!proxy || proxy.exceptions.some((pattern) => isException(url, pattern))) return direct(url, init);
      if (!URL.canParse(proxy.address)) throw new Error("the proxy's address is not a URL");
      const { fetch, ProxyAgent }: typeof import('undici') = require('undici');
      dispatcher ??= new ProxyAgent({ uri: proxy.address, token: proxy.token });
      return fetch(url, { ...init, dispatcher });
    },
    close: async () => dispatcher?.destroy(),
  };
}
