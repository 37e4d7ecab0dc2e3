/** Advice where a number was needed. */
import { insertion } from '../../../syntax/editing/edits';
import {
  Char,
  count,
  isCollection,
  isMap,
  isMapEntry,
  isNumber,
  Keyword,
  preview,
  Sym,
  toArray,
  type Value,
} from '../../../values';
import { type Advice, builtInName, knownValue, written } from '../evidence';
import type { Adviser, Mismatch } from './mismatch';
import { advise, allowsShorthand, calledBy, inContext, passedTo, renamed, replaced, type Rewrite } from '../rewrites';
import { nodeOf, writtenCall } from '../source-nodes';

const COMPARISON = /^[<>]=?$/;

/** Converts the value, or each item of the collection that held it. */
function converted(by: string, { node, holder }: Mismatch): Rewrite | undefined {
  return holder ? passedTo('map', holder, by) : passedTo(by, node);
}

function parserFor(value: Value | undefined): string | undefined {
  if (typeof value !== 'string' || !/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(value)) return undefined;
  return /^[-+]?\d{1,18}$/.test(value) ? 'parse-long' : 'parse-double';
}

/** Every argument that is known to be such text is converted, since the next one would fail in turn. */
function parsed(parser: string, mismatch: Mismatch): Rewrite | undefined {
  const { evidence, source, holder } = mismatch;
  if (holder) {
    const items = knownValue(evidence.args.at(-1) ?? null, evidence);
    const hasFraction = items !== undefined && /\d\.\d/.test(preview(items, 1000));
    return converted(hasFraction ? 'parse-double' : parser, mismatch);
  }
  const call = writtenCall(evidence);
  const edits = evidence.args.flatMap((arg, at) => {
    const by = arg === source ? parser : parserFor(knownValue(arg, evidence));
    return (by && passedTo(by, call?.args[at])?.edits) || [];
  });
  return call && edits.length > 2 ? { node: call.list, edits } : converted(parser, mismatch);
}

function forText(text: string, mismatch: Mismatch): Advice | undefined {
  const { evidence, name, holder } = mismatch;
  const parser = parserFor(text);
  if (parser)
    return advise(`Text is not converted by itself; ${parser} reads a number from it.`, parsed(parser, mismatch));
  const trimmed = parserFor(text.trim());
  if (trimmed)
    return { hint: `Take the white space off with clojure.string/trim, and read the number with ${trimmed}.` };
  if (name === '+') return advise('Strings are joined with str.', renamed(evidence, 'str'));
  if (holder && written(evidence.args[0]) === '+')
    return advise('Strings are joined with str.', inContext(replaced(nodeOf(evidence.args[0], evidence), 'str')));
  if (!COMPARISON.test(name)) return undefined;
  const call = writtenCall(evidence);
  const areStrings =
    evidence.args.length === 2 && !evidence.args.some((arg) => isNumber(knownValue(arg, evidence) ?? null));
  if (!areStrings) return undefined;
  return advise(
    'Strings are put in order with compare, which gives a number below, at or above 0.',
    call && { node: call.list, edits: [insertion(call.head.end, ' (compare'), insertion(call.args[1].end, ') 0')] },
  );
}

function forMap(map: Value, mismatch: Mismatch): Advice | undefined {
  const entries = count(map) <= 32 ? toArray(map).map(toArray) : [];
  const keys = entries.filter(([key, value]) => key instanceof Keyword && isNumber(value)).map(([key]) => preview(key));
  if (keys.length === 0) return undefined;
  return advise('Look the number up by its key.', ...keys.slice(0, 3).map((key) => converted(key, mismatch)));
}

function forCollection(mismatch: Mismatch): Advice | undefined {
  const { value, evidence, name, node, inner, holder, source } = mismatch;
  const chooser = inner && builtInName(inner);
  if (inner && chooser && inner.args.length === (chooser.endsWith('-key') ? 2 : 1) && /^m(ax|in)(-key)?$/.test(chooser))
    return advise(
      `${chooser} chooses among its arguments, and here the collection is the only one.`,
      calledBy('apply', inner),
    );
  if (holder && isMapEntry(value))
    return advise('The items of a map are [key value] entries, and vals gives the values.', passedTo('vals', holder));
  if (isMap(value)) return forMap(value, mismatch);
  if (!node) return undefined;
  const size = passedTo('count', node);
  if (/^(\+|\*|max|min)$/.test(name) && source === evidence.args.at(-1) && !evidence.args.some(isNumber))
    return advise(
      `${name} takes numbers one by one, and apply passes the items of a collection so.`,
      calledBy('apply', evidence),
    );
  if (/^(inc|dec|abs|even\?|odd\?)$/.test(name) && /^[([]-?\d/.test(preview(value)))
    return advise(
      'To do that to each item, use map; for the size, use count.',
      calledBy('map', evidence),
      inContext(size),
    );
  if (COMPARISON.test(name) || /^(\/|zero\?|pos\?|range|dotimes|rand-int)$/.test(name))
    return advise('For the size of a collection, use count.', size);
  return { hint: 'Take one item with first, or the size with count. To compute with each item, use map.' };
}

export const forNumbers: Adviser = (mismatch) => {
  const { value, node, holder } = mismatch;
  if (typeof value === 'string') return forText(value, mismatch);
  if (isCollection(value)) return forCollection(mismatch);
  if (typeof value === 'boolean')
    return advise('true and false are not 1 and 0; choose with if.', passedTo('if', node, '', '1 0'));
  if (value instanceof Sym)
    return { hint: 'Inside a quoted list, names stay symbols. A vector with no quote has their values.' };
  if (!(value instanceof Char)) return undefined;
  if (!/^\\\d$/.test(preview(value)))
    return advise('For the code of a character, use int.', converted('int', mismatch));
  const digit =
    holder && allowsShorthand(holder)
      ? converted('#(Character/digit % 10)', mismatch)
      : passedTo('Character/digit', node, '', '10');
  return advise('Character/digit gives the digit that a character shows.', digit);
};
