/** A jar's manifest, as the JAR File Specification lays it out. */
import {
  asString,
  cast,
  illegalArgument,
  implement,
  type JavaMap,
  JavaObject,
  overloaded,
  provide,
  stringHashCode,
  textOf,
  type Value,
} from '../../values';
import { ioError } from '../io/file-system';
import type { InputStream } from '../io/input-streams';
import type { OutputStream } from '../io/output-streams';
import { LinkedHashMap } from '../util/collections/hash-maps';
import type { Entry } from '../util/collections/maps';

const MAX_LINE_BYTES = 72;

/** Names that differ only in case are equal. */
class Name extends JavaObject {
  static {
    implement(this, 'java.util.jar.Attributes$Name');
  }

  constructor(private readonly text: string) {
    super();
    if (!/^[\w-]{1,70}$/.test(text)) throw illegalArgument(text);
  }

  override equals(other: Value): boolean {
    return other instanceof Name && other.text.toLowerCase() === this.text.toLowerCase();
  }

  override hashCode(): number {
    return stringHashCode(this.text.toLowerCase());
  }

  override toString(): string {
    return this.text;
  }
}

class Attributes extends LinkedHashMap {
  static {
    implement(this, 'java.util.jar.Attributes', 'AbstractMap Cloneable');
  }

  static copyOf(source: JavaMap): Attributes {
    const copy = new Attributes();
    copy.putAll(source);
    return copy;
  }

  override put(name: Value, value: Value): Value {
    return super.put(cast(name, Name), value === null ? null : asString(value));
  }
}

/** A long line goes on after a space, and is cut between bytes. */
function lineOf(name: Value, value: Value): string {
  const bytes = Buffer.from(`${textOf(name)}: ${textOf(value)}`).toString('latin1');
  const rest = bytes.slice(MAX_LINE_BYTES).replace(new RegExp(`.{1,${MAX_LINE_BYTES - 1}}`, 'gs'), '\r\n $&');
  return `${bytes.slice(0, MAX_LINE_BYTES)}${rest}\r\n`;
}

const linesOf = (entries: readonly Entry[]): string => entries.map(({ key, value }) => lineOf(key, value)).join('');

export class Manifest extends JavaObject {
  static {
    implement(this, 'java.util.jar.Manifest', 'Cloneable');
  }

  readonly main = new Attributes();
  readonly sections = new LinkedHashMap();

  read(bytes: Buffer): this {
    const unfolded = bytes.toString('latin1').replace(/\r\n?/g, '\n').replaceAll('\n ', '');
    // As on the JVM, a last line that has no end is dropped.
    const lines = Buffer.from(unfolded, 'latin1').toString().split('\n').slice(0, -1);
    let section: Attributes | null = this.main;
    for (const [at, line] of lines.entries()) {
      const [, name, value] = /^([^:]*): (.*)$/s.exec(line) ?? [];
      if (line === '') section = null;
      else if (name === undefined) throw ioError(`invalid header field (line ${at + 1})`);
      else if (section) section.put(new Name(name), value);
      else if (name.toLowerCase() !== 'name') throw ioError(`invalid manifest format (line ${at + 1})`);
      else this.sections.put(value, (section = cast(this.sections.get(value) ?? new Attributes(), Attributes)));
    }
    return this;
  }

  /** The JVM writes no main attribute unless there is a version, which comes first. */
  get bytes(): Buffer {
    const version = this.main.find(new Name('Manifest-Version')) ?? this.main.find(new Name('Signature-Version'));
    const main = version ? linesOf([version, ...this.main.entries().filter((entry) => entry !== version)]) : '';
    const sections = this.sections
      .entries()
      .map(({ key, value }) => `${lineOf('Name', key)}${linesOf(cast(value, Attributes).entries())}\r\n`);
    return Buffer.from(`${main}\r\n${sections.join('')}`, 'latin1');
  }

  override equals(other: Value): boolean {
    return other instanceof Manifest && other.main.equals(this.main) && other.sections.equals(this.sections);
  }

  override hashCode(): number {
    return (this.main.hashCode() + this.sections.hashCode()) | 0;
  }
}

function copyOf({ main, sections }: Manifest): Manifest {
  const copy = new Manifest();
  copy.main.putAll(main);
  copy.sections.putAll(sections);
  return copy;
}

const STANDARD_NAMES = `Manifest-Version Signature-Version Content-Type Class-Path Main-Class Sealed Multi-Release
  Implementation-Title Implementation-Version Implementation-Vendor
  Specification-Title Specification-Version Specification-Vendor`.split(/\s+/);

provide('java.util.jar.Attributes$Name', () => ({
  constructors: { '(String)': (text: string) => new Name(text) },
  staticFields: Object.fromEntries(
    STANDARD_NAMES.map((name) => [name.toUpperCase().replace('-', '_'), new Name(name)]),
  ),
}));

provide('java.util.jar.Attributes', () => ({
  constructors: {
    ...overloaded(['()', '(int)'], () => new Attributes()),
    '(Map)': (source: JavaMap) => Attributes.copyOf(source),
  },
  methods: {
    'getValue(String)': (attributes: Attributes, name: string) => attributes.get(new Name(name)),
    'getValue(java.util.jar.Attributes$Name)': (attributes: Attributes, name: Name) => attributes.get(name),
    'putValue(String, String?)': (attributes: Attributes, name: string, value: Value) =>
      attributes.put(new Name(name), value),
  },
}));

provide('java.util.jar.Manifest', () => ({
  constructors: {
    '()': () => new Manifest(),
    '(InputStream)': (source: InputStream) => new Manifest().read(source.readUpTo()),
    '(java.util.jar.Manifest)': copyOf,
  },
  methods: {
    'getMainAttributes()': ({ main }: Manifest) => main,
    'getEntries()': ({ sections }: Manifest) => sections,
    'getAttributes(String)': ({ sections }: Manifest, name: string) => sections.get(name),
    'read(InputStream)': (manifest: Manifest, source: InputStream) => void manifest.read(source.readUpTo()),
    'write(OutputStream)': ({ bytes }: Manifest, target: OutputStream) => target.writeBytes(bytes),
    'clone()': copyOf,
  },
}));
