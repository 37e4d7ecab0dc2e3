/** The text of a distinguished name, as RFC 2253 writes it. Quoted values and spaces, as in RFC 1779, are read too. */

export interface NameAttribute {
  readonly type: string;
  /** Bytes are the DER of a value that was written in hexadecimal. */
  readonly value: string | Buffer;
}

const ATTRIBUTE =
  /\s*([a-z][\w.-]*|\d+(?:\.\d+)+)\s*=\s*(?:#((?:[\da-f]{2})+)\s*|"((?:[^"\\]|\\.)*)"\s*|(?!#)((?:[^,;+"\\]|\\.)*))([,;+]|$)/isy;

function unescaped(text: string): string {
  return text.replace(/((?:\\[\da-f]{2})+)|\\(.)|\s+$/gis, (_, hex?: string, escaped?: string) =>
    hex ? Buffer.from(hex.replaceAll('\\', ''), 'hex').toString() : (escaped ?? ''),
  );
}

/** Gives the relative names in the order in which they are written, or null for text that is not a name. */
export function parseName(text: string): NameAttribute[][] | null {
  const name: NameAttribute[][] = [];
  ATTRIBUTE.lastIndex = 0;
  for (let separator = text === '' ? '' : ','; separator !== '';) {
    const found = ATTRIBUTE.exec(text);
    if (!found) return null;
    const [, type, hex, quoted, plain, after] = found;
    const value = hex ? Buffer.from(hex, 'hex') : unescaped(plain ?? quoted.replace(/(?<!\\) $/, '\\ '));
    if (separator !== '+') name.push([]);
    name[name.length - 1].push({ type, value });
    separator = after;
  }
  return name;
}

export const escapedValue = (value: string | Buffer): string =>
  typeof value === 'string' ? value.replace(/[,=+<>#;"\\]|^ | $/g, '\\$&') : `#${value.toString('hex')}`;
