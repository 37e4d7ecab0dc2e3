/** `java.net.URI`, which follows RFC 2396 and so differs from JavaScript's URL. */
import { sep } from 'node:path';
import {
  cast,
  classNamed,
  compareStrings,
  exception,
  illegalArgument,
  implement,
  type Implementation,
  JavaObject,
  overloaded,
  provide,
  stringHashCode,
  Throwable,
  type Value,
} from '../../values';
import { File } from '../io/file';
import { absolutePath } from '../io/file-system';
import { percentDecode, percentEncode } from './percent-encoding';

type Text = string | null;

class URISyntaxException extends Throwable {
  static {
    implement(this, 'java.net.URISyntaxException', 'Exception');
  }

  constructor(
    readonly input: string,
    readonly reason: string,
    readonly index = -1,
  ) {
    super(classNamed('URISyntaxException'), `${reason}${index < 0 ? '' : ` at index ${index}`}: ${input}`);
  }
}

/** The ASCII characters that each part may hold, besides escapes. */
const UNRESERVED = "\\w\\-.!~*'()";
const IN_USER_INFO = `${UNRESERVED};:&=+$,`;
const IN_PATH = `${IN_USER_INFO}@/`;
const IN_AUTHORITY = `${IN_USER_INFO}@\\[\\]`;
const IN_QUERY = `${IN_PATH}?\\[\\]`;

const outside = (allowed: string): RegExp => new RegExp(`(?:(?![${allowed}])[\\p{ASCII}\\p{Cc}\\p{Z}])+`, 'gu');

const REFERENCE = /^(?:([^:/?#]*):)?((?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?)(?:#(.*))?$/ds;
const LABEL = '[a-z\\d](?:[a-z\\d-]*[a-z\\d])?';
const HOST = `\\[[\\da-f:.]+\\]|(?:\\d+\\.){3}\\d+|${LABEL}|(?:${LABEL}\\.)+(?=[a-z])${LABEL}\\.?`;
const SERVER = new RegExp(`^(?:([^@]*)@)?(${HOST})(?::(\\d{0,9}))?$`, 'i');

interface Parts {
  readonly scheme: Text;
  readonly authority: Text;
  readonly path: Text;
  readonly query: Text;
  readonly fragment: Text;
}

export const affixed = (prefix: string, text: Text, suffix = ''): string =>
  text === null ? '' : prefix + text + suffix;

function uriOf({ scheme, authority, path, query, fragment }: Parts): URI {
  return new URI(
    affixed('', scheme, ':') + affixed('//', authority) + (path ?? '') + affixed('?', query) + affixed('#', fragment),
  );
}

export class URI extends JavaObject implements Parts {
  static {
    implement(this, 'java.net.URI', 'Comparable Serializable');
  }

  readonly scheme: Text;
  readonly specificPart: string;
  readonly authority: Text = null;
  /** It is null if the URI is opaque, as a `mailto:` one is. */
  readonly path: Text = null;
  readonly query: Text = null;
  readonly fragment: Text;

  constructor(readonly text: string) {
    super();
    const match = REFERENCE.exec(text);
    const part = (group: number, name: string, allowed: string): Text => {
      const start = match?.indices?.[group]?.[0];
      if (!match || start === undefined) return null;
      const illegalAt = match[group].search(outside(`${allowed}%`));
      const malformedAt = match[group].search(/%(?![\da-f]{2})/i);
      if (malformedAt >= 0 && (illegalAt < 0 || malformedAt < illegalAt))
        this.fail('Malformed escape pair', start + malformedAt);
      if (illegalAt >= 0) this.fail(`Illegal character in ${name}`, name === 'authority' ? start : start + illegalAt);
      return match[group];
    };
    this.scheme = this.checkedScheme(match?.[1] ?? null);
    this.specificPart = match?.[2] ?? '';
    if (this.scheme !== null && !this.specificPart.startsWith('/')) {
      if (this.specificPart === '') this.fail('Expected scheme-specific part', this.scheme.length + 1);
      part(2, 'opaque part', IN_QUERY);
    } else {
      if (this.specificPart === '//' && text.endsWith('//')) this.fail('Expected authority', text.length);
      this.authority = part(3, 'authority', IN_AUTHORITY) || null;
      this.path = part(4, 'path', IN_PATH);
      this.query = part(5, 'query', IN_QUERY);
    }
    this.fragment = part(6, 'fragment', IN_QUERY);
  }

  private fail(reason: string, index: number): never {
    throw new URISyntaxException(this.text, reason, index);
  }

  private checkedScheme(scheme: Text): Text {
    if (scheme === '') this.fail('Expected scheme name', 0);
    const illegalAt = scheme?.search(/^[^a-z]|[^a-z\d+.-]/i) ?? -1;
    return illegalAt < 0 ? scheme : this.fail('Illegal character in scheme name', illegalAt);
  }

  get parts(): Parts {
    const { scheme, authority, path, query, fragment } = this;
    return { scheme, authority, path, query, fragment };
  }

  /** The parts of an authority that names a server. */
  get server(): { userInfo: Text; host: Text; port: number } {
    const [, userInfo = null, host = null, port = ''] = SERVER.exec(this.authority ?? '') ?? [];
    return { userInfo, host, port: port === '' ? -1 : Number(port) };
  }

  /** The text, with the parts in which case does not matter in lower case. */
  private get key(): string {
    const { host } = this.server;
    const text = host === null ? this.text : this.text.replace(host, host.toLowerCase());
    return text.replace(/^[^:/?#]*:|%../g, (part) => part.toLowerCase()).replace(':///', ':/');
  }

  normalize(): URI {
    const path = this.path && withoutDotSegments(this.path);
    return path === this.path ? this : uriOf({ ...this.parts, path });
  }

  resolve(child: URI): URI {
    if (child.scheme !== null || this.path === null || child.path === null) return child;
    const { scheme, authority } = this;
    if (child.authority !== null) return uriOf({ ...child.parts, scheme });
    if (child.text.startsWith('#')) return uriOf({ ...this.parts, fragment: child.fragment });
    const merged = withoutDotSegments(this.path.slice(0, this.path.lastIndexOf('/') + 1) + child.path);
    return uriOf({ ...child.parts, scheme, authority, path: child.path.startsWith('/') ? child.path : merged });
  }

  relativize(child: URI): URI {
    if (this.path === null || child.path === null) return child;
    if (this.scheme !== child.scheme || this.authority !== child.authority) return child;
    const [base, path] = [this.path, child.path].map(withoutDotSegments);
    const folder = base === path ? base : base.replace(/\/?$/, '/');
    if (!path.startsWith(folder)) return child;
    return uriOf({ ...child.parts, scheme: null, authority: null, path: path.slice(folder.length) });
  }

  compareTo(other: Value): number {
    return compareStrings(this.key, cast(other, URI).key);
  }

  override equals(other: Value): boolean {
    return other instanceof URI && other.key === this.key;
  }

  override hashCode(): number {
    const { userInfo, host, port } = this.server;
    const mix = (hash: number, text: Text): number =>
      text === null
        ? hash
        : (Math.imul(hash, 127) + stringHashCode(text.replace(/%../g, (part) => part.toUpperCase()))) | 0;
    const mixCaseless = (hash: number, text: Text): number =>
      Array.from(text?.toLowerCase() ?? '').reduce((sum, unit) => (Math.imul(sum, 31) + unit.charCodeAt(0)) | 0, hash);
    const start = mix(mixCaseless(0, this.scheme), this.fragment);
    if (this.path === null) return mix(start, this.specificPart);
    const located = mix(mix(start, this.path), this.query);
    return host === null ? mix(located, this.authority) : (mixCaseless(mix(located, userInfo), host) + 1949 * port) | 0;
  }

  override toString(): string {
    return this.text;
  }
}

export function withoutDotSegments(path: string): string {
  const kept: string[] = [];
  let endsInSlash = false;
  for (const segment of path.split('/')) {
    const goesUp = segment === '..' && kept.length > 0 && kept.at(-1) !== '..';
    endsInSlash = goesUp || segment === '' || segment === '.';
    if (goesUp) kept.pop();
    else if (!endsInSlash) kept.push(segment);
  }
  return (path.startsWith('/') ? '/' : '') + kept.join('/') + (endsInSlash && kept.length > 0 ? '/' : '');
}

const quoted = (text: Text, allowed: string): Text => text && percentEncode(text, outside(allowed));
const quotedOnce = (text: Text, allowed: string): Text =>
  quoted(text, `${allowed}%`)?.replace(/%(?![\da-f]{2})/gi, '%25') ?? null;

function fromParts(scheme: Text, authority: Text, path: Text, query: Text, fragment: Text): URI {
  const parts = {
    scheme,
    authority: quotedOnce(authority, IN_AUTHORITY),
    path: quoted(path, IN_PATH),
    query: quotedOnce(query, IN_QUERY),
    fragment: quotedOnce(fragment, IN_QUERY),
  };
  const uri = uriOf(parts);
  if (scheme !== null && path && !path.startsWith('/'))
    throw new URISyntaxException(uri.text, 'Relative path in absolute URI');
  return uri;
}

function create(text: string): URI {
  try {
    return new URI(text);
  } catch (caught) {
    throw caught instanceof URISyntaxException ? exception('IllegalArgumentException', caught.message, caught) : caught;
  }
}

export function uriOfFile(file: File, authority: Text = null): URI {
  const path = absolutePath(file.path).replaceAll(sep, '/').replace(/^\/?/, '/');
  const isFolder = new File(absolutePath(file.path)).isDirectory();
  return fromParts('file', authority, isFolder ? path.replace(/\/?$/, '/') : path, null, null);
}

/** The file at the path of a URI or URL. */
export function fileAt(encodedPath: string): File {
  const path = percentDecode(encodedPath);
  return new File(sep === '/' ? path : path.replace(/^\/(?=[a-z]:)/i, ''));
}

export function fileOfUri({ scheme, path, authority }: URI): File {
  if (scheme === null) throw illegalArgument('URI is not absolute');
  if (path === null) throw illegalArgument('URI is not hierarchical');
  if (scheme.toLowerCase() !== 'file') throw illegalArgument('URI scheme is not "file"');
  if (authority !== null) throw illegalArgument('URI has an authority component');
  return fileAt(path);
}

function getters(name: string, read: (uri: URI) => Text): Record<string, Implementation> {
  const decoded = (text: Text): Text => text && percentDecode(text);
  return { [`getRaw${name}()`]: read, [`get${name}()`]: (uri: URI) => decoded(read(uri)) };
}

provide('URI', () => ({
  constructors: {
    '(String)': (text: string) => new URI(text),
    '(String?, String?, String?)': (scheme: Text, specificPart: Text, fragment: Text) =>
      uriOf({
        scheme,
        authority: null,
        path: quotedOnce(specificPart, IN_QUERY),
        query: null,
        fragment: quotedOnce(fragment, IN_QUERY),
      }),
    '(String?, String?, String?, String?)': (scheme: Text, host: Text, path: Text, fragment: Text) =>
      fromParts(scheme, host, path, null, fragment),
    '(String?, String?, String?, String?, String?)': fromParts,
    '(String?, String?, String?, int, String?, String?, String?)': (
      scheme: Text,
      user: Text,
      host: Text,
      port: number,
      path: Text,
      query: Text,
      fragment: Text,
    ) =>
      fromParts(
        scheme,
        affixed(affixed('', user, '@'), host, port < 0 ? '' : `:${port}`) || null,
        path,
        query,
        fragment,
      ),
  },
  staticMethods: { 'create(String)': create },
  methods: {
    ...getters('SchemeSpecificPart', (uri) => uri.specificPart),
    ...getters('Authority', (uri) => uri.authority),
    ...getters('UserInfo', (uri) => uri.server.userInfo),
    ...getters('Path', (uri) => uri.path),
    ...getters('Query', (uri) => uri.query),
    ...getters('Fragment', (uri) => uri.fragment),
    'getScheme()': (uri: URI) => uri.scheme,
    'getHost()': (uri: URI) => uri.server.host,
    'getPort()': (uri: URI) => uri.server.port,
    'isAbsolute()': (uri: URI) => uri.scheme !== null,
    'isOpaque()': (uri: URI) => uri.path === null,
    'normalize()': (uri: URI) => uri.normalize(),
    'resolve(URI)': (uri: URI, child: URI) => uri.resolve(child),
    'resolve(String)': (uri: URI, child: string) => uri.resolve(create(child)),
    'relativize(URI)': (uri: URI, child: URI) => uri.relativize(child),
    'toASCIIString()': (uri: URI) => percentEncode(uri.text.normalize(), /\P{ASCII}+/gu),
  },
}));

provide('URISyntaxException', () => ({
  constructors: overloaded(
    ['(String, String)', '(String, String, int)'],
    (input: string, reason: string, index?: number) => new URISyntaxException(input, reason, index),
  ),
  methods: {
    'getInput()': (failure: URISyntaxException) => failure.input,
    'getReason()': (failure: URISyntaxException) => failure.reason,
    'getIndex()': (failure: URISyntaxException) => failure.index,
  },
}));

provide('File', () => ({
  constructors: { '(URI)': fileOfUri },
  methods: { 'toURI()': (file: File) => uriOfFile(file) },
}));
