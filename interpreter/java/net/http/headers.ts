/** Headers, as a list of names and values in turn. */
import { illegalArgument, type Value } from '../../../values';
import { ArrayList } from '../../util/collections/array-lists';
import { type Charset, charsetOf } from '../../nio/charset';

export const isToken = (text: string): boolean => /^[\w!#$%&'*+.^`|~-]+$/.test(text);

/** A line break among these would let a value begin another header, or the body. */
const UNSAFE = /[^\t\x20-\x7e\x80-\xff]/g;

export const isSafeValue = (value: string): boolean => value.search(UNSAFE) < 0;

/** For a response. Each character that a header cannot hold becomes a space, as it does in Jetty. */
export function addResponseHeader(headers: string[], name: string, value: string): void {
  if (!isToken(name)) throw illegalArgument(`Not the name of a header: ${JSON.stringify(name)}`);
  headers.push(name, isSafeValue(value) ? value : value.replace(UNSAFE, ' '));
}

export function* pairsOf(headers: readonly string[]): Generator<[name: string, value: string]> {
  for (let at = 0; at < headers.length; at += 2) yield [headers[at], headers[at + 1]];
}

const isCalled = (name: string, lowerCase: string): boolean =>
  name.length === lowerCase.length && name.toLowerCase() === lowerCase;

export function valuesOf(headers: readonly string[], name: string): string[] {
  const wanted = name.toLowerCase();
  return headers.filter((_, at) => at % 2 === 1 && isCalled(headers[at - 1], wanted));
}

export function firstValue(headers: readonly string[], name: string): string | undefined {
  const wanted = name.toLowerCase();
  for (let at = 0; at < headers.length; at += 2) if (isCalled(headers[at], wanted)) return headers[at + 1];
  return undefined;
}

export function without(headers: readonly string[], ...names: string[]): string[] {
  const kept: string[] = [];
  for (let at = 0; at < headers.length; at += 2) {
    let isWanted = true;
    for (const name of names) isWanted &&= !isCalled(headers[at], name.toLowerCase());
    if (isWanted) kept.push(headers[at], headers[at + 1]);
  }
  return kept;
}

/** Fills a Java map with a list of values for each name. */
export function intoMap<Filled extends { put(key: Value, value: Value): unknown }>(
  map: Filled,
  headers: readonly string[],
): Filled {
  const lists = new Map<string, [name: string, values: Value[]]>();
  for (const [name, value] of pairsOf(headers)) {
    const entry = lists.get(name.toLowerCase()) ?? [name, []];
    entry[1].push(value);
    lists.set(name.toLowerCase(), entry);
  }
  for (const [name, values] of lists.values()) map.put(name, new ArrayList(values));
  return map;
}

export const charsetNameIn = (contentType: string | undefined): string | undefined =>
  contentType && /;\s*charset\s*=\s*"?([^\s;"]+)/i.exec(contentType)?.[1];

/** UTF-8, unless the Content-Type names another. */
export const charsetIn = (headers: readonly string[]): Charset =>
  charsetOf(charsetNameIn(firstValue(headers, 'content-type')) || null);
