/** The dynamic vars that steer pretty printing. */
import { ensureNamespace, isTruthy, toDouble, type Value, Var } from '../../values';

export interface Setting {
  /** `write` takes the setting as the option of this name. */
  readonly option: string;
  readonly root: Value;
  readonly doc: string;
}

export const SETTINGS = {
  '*print-pretty*': { option: 'pretty', root: true, doc: 'Whether write lays its output out over lines.' },
  '*print-right-margin*': {
    option: 'right-margin',
    root: 72,
    doc: 'The column that pretty printing tries to stay within, or nil for none.',
  },
  '*print-miser-width*': {
    option: 'miser-width',
    root: 40,
    doc: 'A block that starts this near the right margin takes its :miser breaks too. Nil turns that off.',
  },
  '*print-suppress-namespaces*': {
    option: 'suppress-namespaces',
    root: null,
    doc: 'Whether symbols are printed without their namespaces.',
  },
  '*print-base*': { option: 'base', root: 10, doc: 'The base in which integers and ratios are printed.' },
  '*print-radix*': {
    option: 'radix',
    root: null,
    doc: 'Whether integers and ratios are printed with a mark of their base, such as #x.',
  },
  '*print-pprint-dispatch*': {
    option: 'dispatch',
    root: null,
    doc: 'The function that pretty-prints each value. It is simple-dispatch at first.',
  },
} as const satisfies Record<string, Setting>;

export function pprintVar(name: string): Var {
  return ensureNamespace('clojure.pprint').intern(name);
}

export function setting(name: keyof typeof SETTINGS): Value {
  return pprintVar(name).deref();
}

export function numberOrNull(value: Value): number | null {
  return isTruthy(value) ? toDouble(value) : null;
}
