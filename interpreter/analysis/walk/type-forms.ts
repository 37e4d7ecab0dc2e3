/** Protocols, records, types and their methods. */
import { makeForm, type Form } from '../forms';
import { after, type Call, type Context } from '../state/context';
import { define, textOf } from './define';
import { definedName, preamble } from './definition-forms';
import { arityOf, docstringOf, overloadsIn, walkOverloads } from './functions';
import { classNameIn, noteMeaning } from '../state/names';
import type { Handler, HandlerTable, Walker } from './walker';

/** Gives the namespace of the protocol that a symbol names. */
function walkSupertype(walker: Walker, symbol: Form, context: Context): string | undefined {
  if (symbol.kind !== 'symbol') return void walker.walk(symbol, context);
  const meaning = walker.refer(symbol, context);
  return meaning.kind === 'var' ? meaning.namespace : undefined;
}

interface MethodOptions {
  /** Whether the methods are written inside the type, so that `recur` leaves out `this`. */
  readonly isMethod: boolean;
  /** The namespace of the protocol that every method belongs to, for `extend-protocol`. */
  readonly protocolNamespace?: string;
  /** The class of `this`. */
  readonly className?: string;
}

/** The names of protocols, interfaces or types, each followed by methods. */
function walkMethods(walker: Walker, specs: readonly Form[], context: Context, options: MethodOptions): void {
  const namespaces = new Set([options.protocolNamespace]);
  for (const [at, spec] of specs.entries()) {
    if (spec.kind === 'keyword' || specs[at - 1]?.kind === 'keyword') continue;
    const [name, ...rest] = spec.items;
    const overloads = spec.kind === 'list' && name?.kind === 'symbol' ? overloadsIn(spec, rest) : undefined;
    if (!overloads) {
      if (spec.kind === 'list') walker.walkOpaque([spec], context);
      else namespaces.add(walkSupertype(walker, spec, context));
      continue;
    }
    const plain = name.text.slice(name.text.indexOf('/') + 1);
    const namespace = [...namespaces].findLast(
      (each) => each !== undefined && walker.scope.factsOf(each)?.vars.has(plain),
    );
    walker.walkMeta(name, context);
    if (plain !== name.text) noteMeaning(walker, name, walker.scope.resolve(name.text));
    else if (namespace) walker.ledger.note(name, { kind: 'var', namespace, name: plain });
    const { isMethod, className } = options;
    const first = className === undefined ? undefined : { type: undefined, className };
    walkOverloads(walker, overloads, context, { role: 'required', isMethod, first });
  }
}

function defineClass(walker: Walker, call: Call, name: Form): void {
  const className = classNameIn(walker.scope.name, name.text);
  walker.scope.imports.set(name.text, { className, form: name });
  walker.ledger.note(name, { kind: 'class', name: className }, { role: 'definition', isBare: true });
  define(walker, call, name, {
    kind: 'type',
    arglists: call.args[1]?.kind === 'vector' ? [textOf(walker, call.args[1])] : [],
  });
}

function typeDefinition(kind: 'record' | 'type'): Handler {
  return (walker, call) => {
    const name = definedName(walker, call);
    if (!name) return;
    const [, fields, ...specs] = call.args;
    defineClass(walker, call, name);
    if (fields?.kind !== 'vector') {
      return walker.malformed(call, fields ?? call.form, {
        message: `${call.head.text} needs a vector of fields after its name.`,
      });
    }
    const madeFor = name.text;
    const constructor = (prefix: string, parameters: string, required: number, doc: string): void => {
      const arities = [{ required, isVariadic: false }];
      define(
        walker,
        call,
        { ...name, meta: [] },
        { kind: 'function', name: prefix + madeFor, madeFor, arglists: [parameters], arities, doc },
      );
    };
    const names = fields.items.map(({ text }) => text);
    constructor('->', `[${names.join(' ')}]`, names.length, `Makes a ${madeFor} from its fields, in order.`);
    if (kind === 'record') constructor('map->', '[m]', 1, `Makes a ${madeFor} from a map of its fields.`);
    const implicit =
      kind === 'record'
        ? ['__meta', '__extmap'].map((text) => makeForm('symbol', { start: fields.end, end: fields.end }, text))
        : [];
    let context = walker.assume(implicit, call.context);
    for (const field of fields.items)
      context = walker.bind(field, context, { scope: after(fields, call.form), role: 'required' });
    return walkMethods(walker, specs, context, { isMethod: true, className: classNameIn(walker.scope.name, madeFor) });
  };
}

export const TYPE_FORMS: HandlerTable = {
  defrecord: typeDefinition('record'),
  deftype: typeDefinition('type'),

  definterface(walker, call) {
    const name = definedName(walker, call);
    if (!name) return;
    defineClass(walker, call, name);
    for (const [method, parameters] of call.args.slice(1).map(({ items }) => items)) {
      for (const hinted of method && parameters ? [method, ...parameters.items] : [])
        walker.walkMeta(hinted, call.context);
    }
  },

  defprotocol(walker, call) {
    const name = definedName(walker, call);
    if (!name) return;
    const { doc, rest } = preamble(call.args.slice(1));
    define(walker, call, name, { kind: 'protocol', doc });
    for (const method of rest.filter(({ kind, items }) => kind === 'list' && items[0]?.kind === 'symbol')) {
      const lists = method.items.filter(({ kind }) => kind === 'vector');
      for (const list of lists) {
        for (const hinted of [list, ...list.items]) walker.walkMeta(hinted, call.context);
        if (list.items.length > 0) continue;
        walker.report(call.context, list, 'malformed-form', {
          message: 'A protocol method needs a first parameter, for the object that it is called on.',
        });
      }
      define(walker, { ...call, form: method }, method.items[0], {
        kind: 'function',
        doc: docstringOf(method.items.at(-1)),
        arglists: lists.map((list) => textOf(walker, list)),
        arities: lists.map(arityOf),
      });
    }
  },

  reify: (walker, { args, context }) => walkMethods(walker, args, context, { isMethod: true }),
  'extend-type': (walker, { args, context }) => walkMethods(walker, args, context, { isMethod: false }),

  'extend-protocol'(walker, { args: [protocol, ...specs], context }) {
    const protocolNamespace = protocol && walkSupertype(walker, protocol, context);
    walkMethods(walker, specs, context, { isMethod: false, protocolNamespace });
  },

  proxy(walker, call) {
    const [supertypes, args, ...methods] = call.args;
    if (supertypes?.kind !== 'vector' || args?.kind !== 'vector') {
      return walker.malformed(call, call.form, {
        message: "proxy needs a vector of supertypes, then one of the constructor's arguments.",
      });
    }
    walker.walkAll([...supertypes.items, ...args.items], call.context);
    const context = walker.assume([makeForm('symbol', after(args, call.form), 'this')], call.context);
    return walkMethods(walker, methods, context, { isMethod: false });
  },

  'gen-class gen-interface deftype* reify* case*': (walker, { args, context }) => walker.walkOpaque(args, context),
};
