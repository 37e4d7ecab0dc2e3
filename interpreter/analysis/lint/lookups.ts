/** Look-ups that can only give nil. */
import type { Span } from '../../syntax/tree';
import { replacing } from '../findings';
import type { Form } from '../forms';
import { itemShape, typeName, type Shape } from '../shapes';
import type { Call, Context } from '../state/context';
import { expandKeyword } from '../state/names';
import type { WalkState } from '../state/walk-state';
import { satisfies } from './signatures';
import { nearestNames } from './spelling';
import { saying } from './types';

const MAX_KEYS_SHOWN = 5;

/** `key` is the text of a literal, written at `place`. */
export function checkKey(state: WalkState, place: Span, key: string, map: Shape | undefined, context: Context): void {
  const keys = [...(map?.entries?.keys() ?? [])];
  if (keys.length === 0 || !/^[:"]/.test(key) || keys.includes(expandKeyword(state, key))) return;
  const bare = (text: string): string => text.replace(/^:|"/g, '');
  const near = keys.find((other) => bare(other) === bare(key)) ?? nearestNames(key, keys).at(0);
  if (map?.isShared && !near) return;
  const listed =
    keys.length === 1
      ? `Its only key is ${keys[0]}.`
      : `Its keys are ${keys.slice(0, MAX_KEYS_SHOWN).join(', ')}${keys.length > MAX_KEYS_SHOWN ? ' and more' : ''}.`;
  state.report(context, place, 'futile-lookup', {
    message: `The map has no key ${key}, so this gives nil.`,
    hint: near ? `Did you mean ${near}?` : listed,
    fixes: near && state.show(place) === key ? [replacing(place, near)] : [],
  });
}

/** Gives the shape of what is found. */
export function checkLookup(
  state: WalkState,
  { form, args, context }: Call,
  key: Form,
  target: Form,
  shape: Shape | undefined,
): Shape | undefined {
  const type = shape?.type;
  if (!type || type === 'nil' || key.kind !== 'keyword') return undefined;
  const hasDefault = args.length > (args.includes(key) && args.includes(target) ? 2 : 1);
  if (type === 'map') {
    if (!hasDefault) checkKey(state, key, key.text, shape, context);
    const found = shape.entries?.get(expandKeyword(state, key.text));
    return found && found.type !== 'nil' ? { ...found, isShared: shape.isShared } : undefined;
  }
  if (type === 'set') return undefined;
  let hint = `A map with that key is written {${key.text} ${state.show(target)}}.`;
  if (type === 'atom') hint = 'Read its value with @.';
  else if (satisfies(type, 'collection')) hint = `To look in each of its items, write (map ${key.text} …).`;
  return state.report(context, form, 'futile-lookup', {
    message: `This finds nothing: ${saying(state, target, type)}, which has no keys.`,
    hint,
  });
}

export function checkDestructured(state: WalkState, pattern: Form, shape: Shape | undefined, context: Context): void {
  const type = shape?.type;
  if (!type || pattern.items.length === 0) return;
  const hasRest = pattern.items.some(({ text }) => text === '&');
  if (pattern.kind === 'vector' && !satisfies(type, hasRest ? 'items' : 'indexed') && pattern.items[0].text !== ':as') {
    state.report(context, pattern, 'type-mismatch', {
      message: `A vector of names takes a value apart by position, and this value is ${typeName(type)}.`,
      hint: type === 'map' ? 'Take a map apart by its keys, as in {:keys [a b]}.' : undefined,
    });
  } else if (pattern.kind === 'map' && !satisfies(type, 'items')) {
    state.report(context, pattern, 'futile-lookup', {
      message: `These names will all be nil, since the value is ${typeName(type)} and has no keys.`,
    });
  }
}

/** `contains?` on a vector asks for an index. */
export function checkContains(
  state: WalkState,
  { form, context }: Call,
  [collection, key]: readonly (Shape | undefined)[],
): void {
  if (collection?.type !== 'vector' || !key?.type || key.type === 'number') return;
  state.report(context, form, 'futile-lookup', {
    message: 'This is always false: contains? looks for a key, and the keys of a vector are its indexes.',
    hint: 'To look for an item, use a set, or (some #{item} coll).',
  });
}

/** `(map {"a" 1} "abc")`, and the same with a set. */
export function checkCharacterKeys(
  state: WalkState,
  { args, context }: Call,
  [table, items]: readonly (Shape | undefined)[],
): void {
  if (itemShape(items)?.type !== 'character') return;
  const keys = args[0].kind === 'set' ? args[0].items.map(({ text }) => text) : [...(table?.entries?.keys() ?? [])];
  if (keys.length === 0 || !keys.every((key) => key.startsWith('"'))) return;
  state.report(context, args[0], 'never-equal', {
    message: 'Nothing will be found here: the keys are strings, and the items of a string are characters.',
    hint: 'A character is written like \\a.',
  });
}
