/** How a built-in var is declared: once, with its arglists, docstring and implementation side by side. */
import { memoize } from '../java/memoize';
import { readString } from '../reader/read';
import {
  type Arity,
  CORE,
  type Fn,
  functionOf,
  type IPersistentMap,
  keywordMap,
  type Namespace,
  noteDeclared,
  symbol,
  toArray,
  type Value,
  type Var,
  wrongArity,
} from '../values';
import { declareFacts, type FunctionFacts } from '../compiler/facts';
import { withRecordedMetadata } from './var-metadata';

/** A macro is told these besides its arguments. */
export interface MacroCall {
  readonly form: Value;
  readonly env: Value;
}

export type Expander = (this: MacroCall, ...args: Value[]) => Value;

export interface Declarations {
  /**
   * `arglists` is like `[x] [x y & more]`. Give one implementation for each, or one that serves all the fixed arities
   * with optional parameters, followed by that of the variadic arity if there is one. That one takes its rest as a seq
   * or null. An implementation returns a `Value`: never undefined, and never a fractional or `-0` number.
   * Any further ones, before the variadic one, serve calls with just their number of arguments, which then make no seq.
   * What the compiler should know of the function goes in an object before the implementations.
   */
  readonly defn: (name: string, arglists: string, doc: string, ...factsAndArities: (FunctionFacts | Arity)[]) => Var;
  /** The expander takes the forms as arguments, and needs as many as it has plain parameters. */
  readonly defmacro: (name: string, arglists: string, doc: string, expand: Expander) => Var;
  /** A name between asterisks makes a dynamic var. With no value, the var keeps its root. */
  readonly def: (name: string, doc: string, value?: Value) => Var;
}

/** Reads the parameters of each arglist. A destructuring form counts as one. */
function readParameters(arglists: string): string[][] {
  const lists: string[][] = [];
  let depth = 0;
  for (const token of arglists.match(/[[\]{}()]|[^\s[\]{}()]+/g) ?? []) {
    if (')]}'.includes(token)) depth--;
    else if (depth === 0) lists.push([]);
    else if (depth === 1) lists[lists.length - 1].push(token);
    if ('([{'.includes(token)) depth++;
  }
  return lists;
}

/** Many vars have the same arglists. */
const parametersOf = memoize(readParameters);

export function declarationsFor(namespace: Namespace): Declarations {
  const declare = (name: string, doc: string, arglists: string | null): Var => {
    const declared = namespace.intern(name);
    if (namespace === CORE) noteDeclared('var', name);
    declared.describeLater((): IPersistentMap =>
      withRecordedMetadata(
        declared,
        keywordMap({
          arglists: arglists === null ? undefined : readString(`(${arglists})`),
          doc,
          name: symbol(name),
          ns: namespace,
          macro: declared.isMacro || undefined,
          private: declared.isPrivate || undefined,
          dynamic: declared.isDynamic || undefined,
        }),
      ),
    );
    return declared;
  };

  return {
    defn(name, arglists, doc, ...factsAndArities) {
      const facts = typeof factsAndArities[0] === 'object' ? factsAndArities[0] : undefined;
      const arities = factsAndArities.filter((part) => typeof part === 'function');
      const lists = parametersOf(arglists);
      const required = lists[lists.length - 1].indexOf('&');
      const rest = required < 0 ? undefined : arities.pop();
      const fixed: Arity[] = [];
      for (const [at, { length }] of (rest ? lists.slice(0, -1) : lists).entries())
        fixed[length] = arities[at] ?? arities[0];
      for (const shortcut of rest ? arities.slice(lists.length - 1) : []) fixed[shortcut.length] = shortcut;
      const root = functionOf(`${namespace.name}/${name}`, fixed, rest, required);
      const declared = declare(name, doc, arglists);
      if (facts) declareFacts(declared, facts);
      if (facts?.walks) {
        const positions: number[] = [];
        for (const list of lists) if (!list.includes('&')) positions[list.length] = list.indexOf(facts.walks);
        const walks: Fn['walks'] = (given, at) => positions[given] === at;
        for (const entry of [root, ...fixed.filter(Boolean)] as Fn[]) entry.walks = walks;
      }
      declared.builtIn = { root, arities: fixed as Fn[] };
      return declared.bindRoot(root);
    },

    defmacro(name, arglists, doc, expand) {
      let most: number | undefined;
      const call = (form: Value, env: Value, rest: Value): Value => {
        const args = toArray(rest);
        most ??= /[&*+?]/.test(arglists) ? Infinity : Math.max(...parametersOf(arglists).map(({ length }) => length));
        if (args.length < expand.length || args.length > most) throw wrongArity(root, args.length + 2);
        return expand.apply({ form, env }, args);
      };
      const root = functionOf(`${namespace.name}/${name}`, [], call, 2);
      const declared = declare(name, doc, arglists).bindRoot(root);
      declared.isMacro = true;
      return declared;
    },

    def(name, doc, value) {
      const declared = declare(name, doc, null);
      if (value !== undefined) declared.bindRoot(value);
      return /^\*.+\*$/.test(name) ? declared.setDynamic() : declared;
    },
  };
}

export const { defn, defmacro, def } = declarationsFor(CORE);

/** Marks a var that only our own macros refer to. */
export function internal(declared: Var): Var {
  declared.isPrivate = true;
  noteDeclared('private var', declared.name);
  return declared;
}
