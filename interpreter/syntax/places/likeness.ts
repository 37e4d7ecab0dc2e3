/** How much two forms have in common. */
import { descendants, formsOf, headOf, unmarked, type Node } from '../tree';
import type { TextVersion } from './text-version';

/** A long form is judged by its start, which keeps the cost of a comparison small. */
const MAX_WORDS = 400;

/** The name that a `def…` or `ns` form defines. A method is known by its dispatch value too. */
export function definedName(node: Node, version: TextVersion): string | undefined {
  const head = headOf(node)?.text.replace(/^.+[/:]/, '');
  if (head === undefined || node.kind !== 'collection' || !/^(def|ns$)/.test(head)) return undefined;
  const [, first, second]: (Node | undefined)[] = formsOf(node);
  // Scheme writes the name at the head of the parameters.
  const name = first && (headOf(first) ?? unmarked(first));
  if (name?.kind !== 'symbol') return undefined;
  if (head === 'ns') return `ns ${name.text}`;
  return head === 'defmethod' && second ? `${name.text} ${version.fingerprintOf(second)}` : name.text;
}

/** The atoms of a form, sorted. A symbol counts without its namespace, which a rename may change throughout. */
export function wordsOf(node: Node): string[] {
  const words: string[] = [];
  for (const part of 'children' in node ? descendants(node) : [node]) {
    if (!('text' in part)) continue;
    if (words.push(part.kind === 'symbol' ? part.text.slice(part.text.indexOf('/') + 1) : part.text) === MAX_WORDS)
      break;
  }
  return words.sort();
}

/** The share of their words that both have, from 0 to 1. */
export function likeness(first: readonly string[], second: readonly string[]): number {
  let shared = 0;
  for (let [i, j] = [0, 0]; i < first.length && j < second.length;) {
    const [a, b] = [first[i], second[j]];
    if (a === b) shared++;
    if (a <= b) i++;
    if (a >= b) j++;
  }
  return (2 * shared) / Math.max(1, first.length + second.length);
}
