/** Where a document's text comes from. */
import { implement, JavaObject, provide, Reader, type Value } from '../../values';
import { BufferedInputStream, type InputStream } from '../io/input-streams';
import { openInputStream } from '../io/opening';
import { InputStreamReader } from '../io/readers';
import { charsetOf } from '../nio/charset';

/** Enough bytes to hold an XML declaration. */
const DECLARATION_LENGTH = 200;

/** XML says that a document names its own encoding, by a byte-order mark or in its declaration. */
function declaredEncoding(stream: InputStream): string {
  stream.mark(DECLARATION_LENGTH);
  let start = '';
  for (let byte = stream.readByte(); byte >= 0; byte = stream.readByte()) {
    start += String.fromCharCode(byte);
    if (start.endsWith('>') || start.length === DECLARATION_LENGTH) break;
  }
  stream.reset();
  if (/^(\xFE\xFF|\xFF\xFE)/.test(start) || start.startsWith('\0<')) return 'UTF-16';
  if (start.startsWith('<\0')) return 'UTF-16LE';
  return /^<\?xml\s[^>]*encoding\s*=\s*["']([^"']+)/.exec(start)?.[1] ?? 'UTF-8';
}

/** What an `InputSource` and a `StreamSource` both hold. */
export class DocumentSource extends JavaObject {
  reader: Reader | null = null;
  /** A stream, a file or an address. */
  bytes: Value = null;
  systemId: string | null = null;
  publicId: string | null = null;
  encoding: string | null = null;

  constructor(given: Value = null) {
    super();
    if (given instanceof Reader) this.reader = given;
    else if (typeof given === 'string') this.systemId = given;
    else this.bytes = given;
  }

  open(): Reader {
    if (this.reader) return this.reader;
    const stream = new BufferedInputStream(openInputStream(this.bytes ?? this.systemId));
    return new InputStreamReader(stream, charsetOf(this.encoding ?? declaredEncoding(stream)));
  }
}

export const sourceOf = (given: Value): DocumentSource =>
  given instanceof DocumentSource ? given : new DocumentSource(given);

/** The getter and setter of a field, under the name that Java gives it. */
export function property<Owner>(
  name: string,
  type: string,
  field: keyof Owner,
): Record<string, (owner: Owner, value: never) => Value | void> {
  return {
    [`${type === 'boolean' ? 'is' : 'get'}${name}()`]: (owner) => owner[field] as Value,
    [`set${name}(${type})`]: (owner, value) => void (owner[field] = value),
  };
}

class InputSource extends DocumentSource {
  static {
    implement(this, 'org.xml.sax.InputSource');
  }
}

provide('InputSource', () => {
  const of = (given?: Value): InputSource => new InputSource(given);
  return {
    constructors: { '()': of, '(String?)': of, '(Reader?)': of, '(InputStream?)': of },
    methods: {
      ...property<InputSource>('CharacterStream', 'Reader?', 'reader'),
      ...property<InputSource>('ByteStream', 'InputStream?', 'bytes'),
      ...property<InputSource>('SystemId', 'String?', 'systemId'),
      ...property<InputSource>('PublicId', 'String?', 'publicId'),
      ...property<InputSource>('Encoding', 'String?', 'encoding'),
    },
  };
});
