import type { ValuePreview } from '../../protocol/recorder';
import {
  functionLabel,
  guard,
  isDeref,
  isPending,
  JavaArray,
  preview,
  Throwable,
  toThrowable,
  type Value,
  Var,
} from '../../values';

const MUTABLE_KINDS = ['ITransientCollection', 'Appendable'].map((name) => guard(name));
const JAVA_COLLECTIONS = ['java.util.Collection', 'java.util.Map'].map((name) => guard(name));
const isPersistent = guard('IPersistentCollection');

function isMutable(value: Value): boolean {
  if (value instanceof JavaArray || (isDeref(value) && !isPending(value) && !(value instanceof Var))) return true;
  return MUTABLE_KINDS.some((is) => is(value)) || (JAVA_COLLECTIONS.some((is) => is(value)) && !isPersistent(value));
}

function printed(value: Value, maxLength: number): string {
  if (typeof value === 'function') return `#fn ${functionLabel(value).replace(/--\d+|\/eval\d+/g, '')}`;
  if (value instanceof Throwable) {
    return [value.javaClass.simpleName, value.message?.slice(0, maxLength)].filter(Boolean).join(': ');
  }
  return preview(value, maxLength).replace(
    /^#object\[clojure\.lang\.(\w+) \w+ \{:status :ready, :val (.*)\}\]$/s,
    '#$1 $2',
  );
}

/** Gives at most `maxLength` characters, made without running any of the program's code. */
export function shortText(value: Value, maxLength: number): string {
  try {
    return printed(value, maxLength);
  } catch (caught) {
    // Printing can fail, as for a Java collection that the program is in the middle of changing.
    return `<cannot be shown: ${toThrowable(caught).javaClass.simpleName}>`;
  }
}

export function previewOf(value: Value, maxLength: number): ValuePreview {
  return { text: shortText(value, maxLength), isMutable: isMutable(value) };
}
