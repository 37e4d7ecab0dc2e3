/** Ring's request and response maps, as both servers' stand-ins make and send them. */
import { sliceOfBytes } from '../../java/io/byte-ranges';
import { File } from '../../java/io/file';
import { FileInputStream } from '../../java/io/file-streams';
import { InputStream, NO_BYTES } from '../../java/io/input-streams';
import { isArrayOf } from '../../java/io/opening';
import type { Exchange, ResponseBody } from '../../java/net/http/exchange';
import { addResponseHeader, charsetNameIn } from '../../java/net/http/headers';
import { parseAddress } from '../../java/net/inet-address';
import type { Charset } from '../../java/nio/charset';
import {
  coreVar,
  forEach,
  forEachEntry,
  get,
  hashMapOf,
  Integer,
  isNamed,
  isSeq,
  isSequential,
  keyword,
  type Keyword,
  mapOf,
  symbol,
  textOf,
  toInt,
  toLong,
  type Value,
} from '../../values';

export const keywords = <Name extends string>(...names: Name[]): Record<Name, Keyword> =>
  Object.fromEntries(names.map((name) => [name, keyword(name)])) as Record<Name, Keyword>;

const REQUEST = keywords(
  'server-port',
  'server-name',
  'remote-addr',
  'uri',
  'query-string',
  'scheme',
  'request-method',
  'protocol',
  'headers',
  'content-type',
  'content-length',
  'character-encoding',
  'body',
);

export const RESPONSE = keywords('status', 'headers', 'body');

/** An option that is nil counts as absent. */
export const optionIn = (options: Value, name: string): Value => get(options, keyword(name));

export function numberIn(options: Value, name: string, fallback: number): number {
  const given = optionIn(options, name);
  return given === null ? fallback : Number(toLong(given));
}

/** The values of a header that was sent several times are joined. */
function requestHeaders({ head: { headers } }: Exchange): Map<string, string> {
  const joined = new Map<string, string>();
  for (let at = 0; at < headers.length; at += 2) {
    const name = headers[at].toLowerCase();
    const earlier = joined.get(name);
    joined.set(
      name,
      earlier === undefined ? headers[at + 1] : earlier + (name === 'cookie' ? ';' : ',') + headers[at + 1],
    );
  }
  return joined;
}

/** `extras` are keys and values in turn, which add to the usual entries or replace them. */
export function requestMap(exchange: Exchange, scheme: 'http' | 'https', extras: Value[]): Value {
  const { method, version, local, remote } = exchange.head;
  const headers = requestHeaders(exchange);
  const entries: Value[] = [];
  for (const [name, value] of headers) entries.push(name, value);
  const host = exchange.authority ?? headers.get('host');
  const [, name = local.address, port] = /^(\[.*\]|[^:]+)(?::(\d{0,5}))?$/.exec(host ?? '') ?? [];
  const usualPort = host ? { http: 80, https: 443 }[scheme] : local.port;
  const [contentType, contentLength] = [headers.get('content-type'), headers.get('content-length')];
  // prettier-ignore
  return hashMapOf([
    REQUEST['server-port'], new Integer(port ? Number(port) : usualPort),
    REQUEST['server-name'], name,
    REQUEST['remote-addr'], addressText(remote.address),
    REQUEST.uri, exchange.path,
    REQUEST['query-string'], exchange.query,
    REQUEST.scheme, keyword(scheme),
    REQUEST['request-method'], keyword(method.toLowerCase()),
    REQUEST.protocol, `HTTP/${version}`,
    REQUEST.headers, mapOf(entries),
    REQUEST['content-type'], contentType ?? null,
    REQUEST['content-length'], contentLength === undefined ? null : Number(contentLength),
    REQUEST['character-encoding'], charsetNameIn(contentType) || null,
    REQUEST.body, exchange.body,
    ...extras,
  ]);
}

/** Node writes an IPv4 address as an IPv6 one when the server listens on both, and shortens IPv6 where Java does not. */
const addressText = (address: string): string => (address.includes(':') ? parseAddress(address).text : address);

export function statusOf(response: Value): number {
  const status = get(response, RESPONSE.status);
  return status === null ? 200 : toInt(status);
}

export function responseHeaders(response: Value): string[] {
  const headers: string[] = [];
  forEachEntry(get(response, RESPONSE.headers), (key, value) => {
    const name = isNamed(key) ? key.getName() : textOf(key);
    if (isSequential(value)) forEach(value, (one) => addResponseHeader(headers, name, textOf(one)));
    else if (value !== null) addResponseHeader(headers, name, textOf(value));
  });
  return headers;
}

/** The bytes of a body that is at hand as a whole. */
export function bytesOfBody(body: Value, charset: Charset): Buffer | undefined {
  if (body === null) return NO_BYTES;
  if (typeof body === 'string') return charset.encode(body);
  return isArrayOf('byte', body) ? sliceOfBytes(body) : undefined;
}

/** Writes a body of one of Ring's own kinds, and leaves the target open. The result is false for any other kind. */
export function writeBody(body: Value, charset: Charset, target: Pick<ResponseBody, 'writeBytes'>): boolean {
  const bytes = bytesOfBody(body, charset);
  if (bytes) target.writeBytes(bytes);
  else if (isSeq(body)) forEach(body, (item) => item !== null && target.writeBytes(charset.encode(textOf(item))));
  else if (body instanceof File) writeBody(new FileInputStream(body), charset, target);
  else if (!(body instanceof InputStream)) return false;
  else {
    try {
      body.forEachChunk((chunk) => target.writeBytes(chunk));
    } finally {
      body.close();
    }
  }
  return true;
}

/** A var of one of Ring's own namespaces, which are loaded from its jars when they are first needed. */
export const ringVar = (name: string): Value => coreVar('requiring-resolve').invoke(symbol(name));
