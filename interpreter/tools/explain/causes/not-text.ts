/** Advice where a string or a regex was needed. */
import { Char, isCollection, Keyword, preview } from '../../../values';
import type { Adviser } from './mismatch';
import { advise, passedTo, replaced } from '../rewrites';

export const forStrings: Adviser = ({ value, node, holder }) => {
  const by = value instanceof Keyword ? 'name' : isCollection(value) ? undefined : 'str';
  if (by) return advise(`Make a string of it with ${by}.`, holder ? passedTo('map', holder, by) : passedTo(by, node));
  if (/^[([]\\/.test(preview(value)))
    return advise('Characters are joined into a string with apply str.', passedTo('apply', node, 'str'));
  return { hint: 'To do this to each item, use map. To make one string of the items, use clojure.string/join.' };
};

export const forPatterns: Adviser = ({ value, node, name }) => {
  if (typeof value !== 'string' && !(value instanceof Char)) return undefined;
  if (node?.kind !== 'string' && node?.kind !== 'character')
    return advise(
      'Make a regex of a string with re-pattern.',
      typeof value === 'string' && passedTo('re-pattern', node),
    );
  // A separator such as "." or "|" is meant as it stands, and a longer text as a pattern.
  const text = value.toString();
  const source = name === 'split' && !/\\[a-z]|\[.+\]/i.test(text) ? text.replace(/[.*+?^$|\\()[\]{}]/g, '\\$&') : text;
  const escaped = source.replace(/["\n\r\t]/g, (character) => JSON.stringify(character).slice(1, -1));
  return advise('A regex has a # before its quotes.', replaced(node, `#"${escaped}"`));
};
