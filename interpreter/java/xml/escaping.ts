import type { Charset } from '../nio/charset';

const ENTITIES: Readonly<Record<string, string | undefined>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

const canEncode = (charset: Charset, character: string): boolean =>
  charset.decode(charset.encode(character)) === character;

/** Writes references for the characters that `special` matches, and for those that the charset lacks. */
export function escaped(text: string, special: RegExp, charset: Charset | null, radix: 10 | 16): string {
  const reference = (character: string): string =>
    ENTITIES[character] ?? `&#${radix === 16 ? 'x' : ''}${character.codePointAt(0)?.toString(radix)};`;
  const marked = text.replace(special, reference);
  if (!charset || charset.name.startsWith('UTF-')) return marked;
  return marked.replace(/\P{ASCII}/gu, (character) =>
    canEncode(charset, character) ? character : reference(character),
  );
}
