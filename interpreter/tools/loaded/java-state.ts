/** A Java object or a volatile tells nobody when it changes, so its contents are copied and compared later. */
import { classOf, Double, guard, invokeMethod, JavaArray, seq, textOf, toThrowable, type Value } from '../../values';
import { MAX_ITEMS } from './contents';

const [isMap, isCollection] = ['java.util.Map', 'java.util.Collection'].map((name) => guard(name));
const BOXES: Readonly<Record<string, string>> = {
  'clojure.lang.Volatile': 'deref',
  'java.util.concurrent.atomic.AtomicReference': 'get',
};
const SHOWN_BY_ITS_TEXT = /^java\.(lang\.StringBu|util\.concurrent\.atomic\.|util\.BitSet$)/;

function firstItems(collection: Value): Value[] {
  const found: Value[] = [];
  for (let items = seq(collection); items && found.length < MAX_ITEMS; items = items.next()) found.push(items.first());
  return found;
}

function readState(value: Value): Value[] | undefined {
  if (value === null) return undefined;
  if (value instanceof JavaArray) return firstItems(value);
  const { name } = classOf(value);
  if (name in BOXES) return [invokeMethod(value, BOXES[name])];
  if (SHOWN_BY_ITS_TEXT.test(name)) return [textOf(value)];
  if (!name.startsWith('java.util.')) return undefined;
  if (isMap(value))
    return firstItems(value).flatMap((entry) => [invokeMethod(entry, 'getKey'), invokeMethod(entry, 'getValue')]);
  return isCollection(value) ? firstItems(value) : undefined;
}

/** The result is undefined for a value that cannot change, and for one that only its own code could look into. */
export function javaStateOf(value: Value): Value[] | undefined {
  try {
    return readState(value);
  } catch (caught) {
    // A view such as a sub-list throws once its collection has changed, and that must not fail a load.
    toThrowable(caught);
    return undefined;
  }
}

/** An array boxes a double anew each time that it is read. */
const unboxed = (value: Value): unknown => (value instanceof Double ? value.value : value);

export function hasJavaState(value: Value, state: readonly Value[]): boolean {
  const now = javaStateOf(value) ?? [];
  return now.length === state.length && now.every((item, at) => Object.is(unboxed(item), unboxed(state[at])));
}
