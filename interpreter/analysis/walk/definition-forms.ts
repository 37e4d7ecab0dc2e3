/** The forms that make vars. */
import { replacing } from '../findings';
import { containsForm, hasFlag, headName, unquoted, type Form } from '../forms';
import type { Call } from '../state/context';
import { define, textOf } from './define';
import { docstringOf, overloadsIn, reportNoParameters, signatureOf, walkOverloads, type Overload } from './functions';
import { runsArguments } from './unknown-macros';
import type { Handler, HandlerTable, Walker } from './walker';

/** The name that a definition begins with. Without one the form is reported. */
export function definedName(walker: Walker, call: Call): Form | undefined {
  const { form, head, args, context } = call;
  const name = args.at(0);
  if (name?.kind !== 'symbol') {
    const instead = name ? `, and has ${walker.show(name)} in its place` : '';
    const hint = name?.kind === 'list' ? `Write (defn name [parameters] body).` : undefined;
    return walker.malformed(call, name ?? form, { message: `${head.text} needs a name first${instead}.`, hint });
  }
  if (context.inFunction) {
    walker.report(context, { start: form.start, end: name.end }, 'inline-def', {
      message: `${head.text} inside a function makes ${name.text} a global, which every call shares and overwrites.`,
      hint: `Use ${head.text.startsWith('defn') ? 'letfn' : 'let'} for a local name.`,
    });
  }
  return name;
}

/** Splits off the docstring and the attribute map that may follow a name. */
export function preamble(forms: readonly Form[]): {
  doc: string | undefined;
  attributes: Form | undefined;
  rest: readonly Form[];
} {
  const doc = docstringOf(forms[0]);
  const afterDoc = forms.slice(doc === undefined ? 0 : 1);
  const attributes = afterDoc[0]?.kind === 'map' ? afterDoc[0] : undefined;
  return { doc, attributes, rest: afterDoc.slice(attributes ? 1 : 0) };
}

function checkDocstringPlace(walker: Walker, call: Call, { parameters, body }: Overload): void {
  if (body.length < 2 || body[0].kind !== 'string') return;
  const [text] = body;
  const between = walker.text.slice(parameters.end, text.start);
  const swapped = `${between}${text.text}${between}${walker.text.slice(parameters.start, parameters.end)}`;
  walker.report(call.context, text, 'misplaced-docstring', {
    message: 'This string is not the docstring, which goes before the parameters.',
    fixes: [replacing({ start: call.args[0].end, end: text.end }, swapped, 'Move the docstring')].filter(
      () => call.args[1] === parameters && between.trim() === '' && parameters.meta.length === 0,
    ),
  });
}

function functionDefinition(kind: 'function' | 'macro', privacy?: { isPrivate: true }): Handler {
  return (walker, call) => {
    const name = definedName(walker, call);
    if (!name) return;
    const { doc, attributes: leading, rest } = preamble(call.args.slice(1));
    const trailing = rest[0]?.kind === 'list' && rest.at(-1)?.kind === 'map' ? rest.slice(-1) : [];
    const attributes = leading ? [leading, ...trailing] : trailing;
    const overloads = overloadsIn(call.form, rest);
    const signature = overloads && signatureOf(walker, overloads);
    const bodies = overloads?.map(({ body }) => body) ?? [];
    // Another macro that is linted as this one may give the function other parameters.
    const isBorrowed = call.facts?.namespace !== 'clojure.core';
    const facts = define(walker, call, name, {
      kind,
      doc,
      attributes,
      runsArguments: kind === 'macro' && runsArguments(walker, call, bodies),
      ...signature,
      ...privacy,
      ...(isBorrowed && { arities: undefined }),
    });
    if (!overloads) return reportNoParameters(walker, call, rest[0]);
    walker.walkOpaque(attributes, call.context);
    if (doc === undefined && overloads[0].form === call.form) checkDocstringPlace(walker, call, overloads[0]);
    const shape = walkOverloads(walker, overloads, call.context, { role: 'parameter' });
    if (facts.arities && !call.context.inComment) walker.varShapes.set(facts, shape);
  };
}

const valueDefinition: Handler = (walker, call) => {
  const name = definedName(walker, call);
  if (!name) return;
  const { args, context, position } = call;
  const doc = args.length === 3 ? docstringOf(args[1]) : undefined;
  const value = args.length > 1 ? args.at(-1) : undefined;
  const overloads =
    value && headName(value) === 'fn'
      ? overloadsIn(value, value.items.slice(value.items[1]?.kind === 'symbol' ? 2 : 1))
      : undefined;
  const old = walker.scope.vars.get(name.text);
  const facts = define(walker, call, name, {
    kind: overloads ? 'function' : 'value',
    doc,
    isDeclaration: !value,
    mayBeMacro: value?.kind === 'var',
    ...(overloads && signatureOf(walker, overloads)),
  });
  if (args.length > (doc === undefined ? 2 : 3)) {
    const hint = args[1].kind === 'vector' ? 'Use defn to define a function.' : undefined;
    const fixes = hint ? [replacing(call.head, 'defn')] : [];
    return walker.malformed(call, call.form, {
      message: `${call.head.text} takes a name and one value, and has more.`,
      hint,
      fixes,
    });
  }
  const hasFunction = args.some((arg) =>
    containsForm(arg, (form) => form.kind === 'shorthand-fn' || headName(form) === 'fn'),
  );
  const shape = value && walker.walk(value, hasFunction ? { ...context, inDefinition: true } : context);
  const isSettled = position === 'top' && !context.inComment && !hasFlag(name.meta, ':redef');
  if (shape && shape.type !== 'nil' && isSettled) walker.varShapes.set(facts, { ...shape, isShared: true });
  else if (old) walker.varShapes.delete(old);
};

export const DEFINITION_FORMS: HandlerTable = {
  'def defonce': valueDefinition,
  defn: functionDefinition('function'),
  'defn-': functionDefinition('function', { isPrivate: true }),
  defmacro: functionDefinition('macro'),
  definline: functionDefinition('function'),

  declare(walker, call) {
    for (const name of call.args)
      if (name.kind === 'symbol') define(walker, call, name, { kind: 'value', isDeclaration: true });
  },

  defstruct(walker, call) {
    const name = definedName(walker, call);
    if (!name) return;
    define(walker, call, name, { kind: 'value' });
    walker.walkAll(call.args.slice(1), call.context);
  },

  defmulti(walker, call) {
    const name = definedName(walker, call);
    if (!name) return;
    const { doc, attributes, rest } = preamble(call.args.slice(1));
    const parameters =
      rest[0] && headName(rest[0]) === 'fn' ? rest[0].items.find(({ kind }) => kind === 'vector') : undefined;
    define(walker, call, name, {
      kind: 'multimethod',
      doc,
      attributes: attributes && [attributes],
      arglists: parameters ? [textOf(walker, parameters)] : [],
    });
    walker.walkAll(rest, call.context);
  },

  defmethod(walker, call) {
    const { form, args, context } = call;
    if (args.length < 3) {
      return walker.malformed(call, form, {
        message: 'defmethod needs a multimethod, a dispatch value, parameters and a body.',
      });
    }
    const [multimethod, value, ...rest] = args;
    walker.walkAll([multimethod, value], context);
    // This gives `is` a new kind of assertion, whose name is no var.
    if (multimethod.text.endsWith('assert-expr')) walker.scope.possibleNames.add(unquoted(value).text);
    const name = `${walker.show(multimethod)} ${walker.show(value)}`;
    walker.ledger.definitions.push({
      start: form.start,
      end: form.end,
      name,
      nameSpan: multimethod,
      kind: 'method',
      namespace: walker.scope.name,
    });
    return void walker.handlerOf('fn')?.(walker, { ...call, args: rest });
  },

  intern(walker, { args, context }) {
    walker.walkAll(args, context);
    const named =
      args[0] && ['the-ns', 'find-ns', 'create-ns'].includes(headName(args[0]) ?? '') ? args[0].items[1] : args[0];
    const scope = named?.kind === 'quote' ? walker.ownNamespace(unquoted(named).text) : walker.scope;
    const name = args[1]?.kind === 'quote' ? unquoted(args[1]).text : undefined;
    if (name === undefined) {
      scope.isOpen ||= scope !== walker.scope || !context.inDefinition || named?.text === '*ns*';
      return;
    }
    scope.possibleNames.add(name);
    walker.scope.alteredVars.add(`${scope.name}/${name}`);
  },

  'create-ns'(walker, { args, context }) {
    walker.walkAll(args, context);
    if (args[0]?.kind === 'quote') walker.ownNamespace(unquoted(args[0]).text).isOpen = true;
  },

  // What these define is not in the text.
  'load-file load-string load-reader eval'(walker, { args, context }) {
    walker.walkAll(args, context);
    if (!context.inComment && !(context.inFunction && context.inDefinition)) walker.scope.isOpen = true;
  },

  var(walker, call) {
    const {
      args: [name],
      context,
    } = call;
    if (name?.kind !== 'symbol')
      return walker.malformed(call, call.form, { message: "var and #' need the name of a var." });
    walker.refer(name, { ...context, seesPrivate: true });
    return walker.forgetShape(name, {});
  },
};
