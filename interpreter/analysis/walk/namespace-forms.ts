/** `ns`, and the functions that do its work one piece at a time. */
import { CORE_NAME, simpleNameOf } from '../facts';
import { replacing } from '../findings';
import { pairsOf, stringValue, unquoted, valueAt, type Form } from '../forms';
import { checkRequired } from '../lint/namespace-names';
import { checkReferral } from '../lint/uses';
import type { Requirement } from '../state/namespace-scope';
import type { Context } from '../state/context';
import { docIn } from './define';
import { preamble } from './definition-forms';
import { noteVar } from '../state/names';
import type { Handler, HandlerTable, Walker } from './walker';

interface Clause {
  readonly form: Form;
  readonly context: Context;
  /** `use` and `refer` bring in every public var unless told otherwise. */
  readonly refersAll: boolean;
}

function symbolsIn(list: Form | undefined): Form[] {
  return (list ? unquoted(list).items : []).filter(({ kind }) => kind === 'symbol');
}

/** Handles `:refer`, `:only`, `:exclude` and `:rename`. */
function referVars(
  walker: Walker,
  requirement: Requirement,
  options: readonly Form[],
  { context, refersAll }: Clause,
): void {
  const { scope, ledger } = walker;
  const { namespace, spec } = requirement;
  const named = valueAt(options, ':refer') ?? valueAt(options, ':only') ?? valueAt(options, ':refer-macros');
  const renaming = valueAt(options, ':rename');
  const renames = pairsOf(symbolsIn(renaming));
  const excluded = symbolsIn(valueAt(options, ':exclude'));
  // A list that is computed may hold any name.
  const isWhole = named ? named.text === ':all' || named.kind === 'symbol' : refersAll;
  const mentioned = [...excluded, ...renames.map(([old]) => old)];
  for (const form of [...symbolsIn(named), ...mentioned]) noteVar(walker, form, namespace, form.text);

  if (isWhole) scope.referredWhole.set(namespace, { excluded: new Set(mentioned.map(({ text }) => text)), spec });
  for (const form of isWhole ? renames.map(([old]) => old) : symbolsIn(named)) {
    const referral = { requirement, name: form.text, form, list: unquoted(named ?? spec) };
    scope.referrals.set(renames.find(([old]) => old.text === form.text)?.[1]?.text ?? form.text, referral);
    if (isWhole || namespace === CORE_NAME) continue;
    requirement.referred.push(referral);
    ledger.expectUse(form, context);
    checkReferral(walker, referral, context);
  }
}

function addAlias(walker: Walker, alias: Form, requirement: Requirement): void {
  // Where two libraries are tried for one alias, either may be the one that is used.
  const rival = walker.scope.aliases.get(alias.text);
  if (rival) walker.ledger.used.add(rival.spec.start);
  walker.scope.aliases.set(alias.text, requirement);
  walker.ledger.note(
    alias,
    { kind: 'alias', name: alias.text, namespace: requirement.namespace },
    { role: 'definition' },
  );
}

function addRequirement(walker: Walker, nameForm: Form, prefix: string, spec: Form, clause: Form): Requirement {
  const requirement: Requirement = { namespace: prefix + nameForm.text, nameForm, spec, clause, referred: [] };
  walker.scope.requirements.push(requirement);
  walker.ledger.note(nameForm, { kind: 'namespace', name: requirement.namespace });
  return requirement;
}

function walkLibrary(walker: Walker, spec: Form, clause: Clause, prefix = ''): void {
  const { context } = clause;
  const library = unquoted(spec);
  const [name, ...options] = library.kind === 'vector' || library.kind === 'list' ? library.items : [library];
  if (library.kind === 'keyword') return;
  if (name?.kind !== 'symbol' && !(name?.kind === 'string' && walker.isForeign)) {
    const plain = name?.kind === 'string' ? name.text.slice(1, -1) : undefined;
    return walker.report(context, name ?? library, 'malformed-form', {
      message: `A namespace is named by a symbol${plain ? ', and not by a string' : ''}.`,
      fixes:
        plain && name
          ? [replacing(name, `${name === spec && clause.form.items[0].kind === 'symbol' ? "'" : ''}${plain}`)]
          : [],
    });
  }
  if (options.length > 0 && options[0].kind !== 'keyword') {
    for (const inner of options) walkLibrary(walker, inner, { ...clause, form: library }, `${prefix}${name.text}.`);
    return;
  }
  const requirement = addRequirement(walker, name, prefix, spec, clause.form);
  const aliases = [valueAt(options, ':as'), valueAt(options, ':as-alias')].filter((alias) => alias !== undefined);
  for (const alias of aliases) addAlias(walker, alias, requirement);
  if (options.length % 2 === 1) {
    walker.report(context, library, 'malformed-form', {
      message: `${walker.show(options[options.length - 1])} needs a value after it.`,
    });
  }
  if (!valueAt(options, ':as-alias')) checkRequired(walker, requirement, context);
  referVars(walker, requirement, options, clause);
  // A library that brings in no name is there for its effects, and one that is not at hand may refer any name.
  const isTraceable =
    !walker.scope.referredWhole.has(requirement.namespace) || walker.scope.factsOf(requirement.namespace);
  if (isTraceable && (aliases.length > 0 || requirement.referred.length > 0)) walker.ledger.expectUse(spec, context);
}

function walkImport(walker: Walker, spec: Form, clause: Form, context: Context): void {
  const add = (className: string, form: Form, list: Form): void => {
    walker.scope.imports.set(simpleNameOf(className), { className, form, list });
    walker.ledger.note(form, { kind: 'class', name: className });
    walker.ledger.expectUse(form, context);
  };
  const entry = unquoted(spec);
  if (entry.kind === 'symbol') return add(entry.text, entry, clause);
  const [first, ...classes] = symbolsIn(entry);
  for (const form of classes) add(`${first.text}.${form.text}`, form, entry);
  if (classes.length > 0 || !first || !/\.[A-Z]/.test(first.text)) return;
  const dot = first.start + first.text.lastIndexOf('.');
  walker.report(context, entry, 'malformed-form', {
    message: 'This imports nothing: in brackets, the package comes first and the classes after it.',
    fixes: [replacing({ start: dot, end: dot + 1 }, ' ', 'Separate the package from the class')],
  });
}

function referClojure(walker: Walker, form: Form, options: readonly Form[], context: Context): void {
  const requirement = { namespace: CORE_NAME, nameForm: form, spec: form, clause: form, referred: [] };
  referVars(walker, requirement, options, { form, context, refersAll: true });
}

/** What the other files define is taken in. They may also use any name, or define some in ways that cannot be seen. */
function noteLoading({ scope, world }: Walker, paths: readonly Form[]): void {
  scope.isOpen = true;
  for (const path of paths.filter(({ kind }) => kind === 'string').map(stringValue)) {
    scope.loadedPaths.push(path);
    const part = world.loadedPart(scope.name, path);
    if (part) scope.adopt(part);
  }
}

function walkClause(walker: Walker, form: Form, context: Context): void {
  const [head, ...specs] = form.items;
  const name = head?.text.replace(/^:/, '');
  switch (name) {
    case 'require':
    case 'require-macros':
    case 'use':
    case 'use-macros':
      return specs.forEach((spec) => walkLibrary(walker, spec, { form, context, refersAll: name.startsWith('use') }));
    case 'import':
      return specs.forEach((spec) => walkImport(walker, spec, form, context));
    case 'refer-clojure':
      walker.scope.referredWhole.delete(CORE_NAME);
      return referClojure(walker, form, specs, context);
    case 'load':
      return noteLoading(walker, specs);
    case 'refer':
      walker.scope.isOpen = true;
      return;
    case 'gen-class':
      return;
    default:
      walker.report(context, head ?? form, 'malformed-form', {
        message: `${walker.show(head ?? form)} is not a clause of ns.`,
        hint: 'The usual ones are (:require …) and (:import …).',
      });
  }
}

function isQuoted(form: Form): boolean {
  return unquoted(form) !== form;
}

/** `require` or `use` as a function, whose arguments are evaluated. */
function loading(refersAll: boolean): Handler {
  return (walker, { form, args, context }) => {
    for (const arg of args) {
      const isForgotten =
        arg.kind === 'symbol'
          ? arg.text.includes('.')
          : arg.kind === 'vector' && arg.items[0]?.kind === 'symbol' && arg.items[0].text.includes('.');
      if (isForgotten) {
        walker.report(context, arg, 'malformed-form', {
          message: `${form.items[0].text} is a function, so this needs a quote before it.`,
          fixes: [replacing({ start: arg.start, end: arg.start }, "'", 'Add the quote')],
        });
      }
      if (isForgotten || isQuoted(arg) || arg.kind === 'string') walkLibrary(walker, arg, { form, context, refersAll });
      else if (arg.kind !== 'keyword') {
        walker.walk(arg, context);
        walker.scope.isOpen ||= !(context.inFunction && context.inDefinition);
      }
    }
  };
}

export const NAMESPACE_FORMS: HandlerTable = {
  ns(walker, call) {
    const { form, context } = call;
    const [name, ...more] = call.args;
    // The form runs later, or is sent elsewhere, so the rest of the file stays in its namespace.
    if (context.inDefinition) return walker.walkOpaque(call.args, context);
    if (name?.kind !== 'symbol')
      return walker.malformed(call, name ?? form, { message: 'ns needs a name, with no quote.' });
    const scope = walker.enterNamespace(name.text, form.start, form);
    const { doc, attributes, rest } = preamble(more);
    scope.doc = doc ?? docIn(attributes ? [...name.meta, attributes] : name.meta);
    scope.site = { file: walker.file, start: name.start, end: name.end };
    walker.ledger.note(name, { kind: 'namespace', name: name.text }, { role: 'definition' });
    walker.ledger.definitions.push({
      start: form.start,
      end: form.end,
      name: name.text,
      nameSpan: name,
      kind: 'namespace',
      namespace: name.text,
    });
    return rest.forEach((clause) => walkClause(walker, clause, context));
  },

  'in-ns'(walker, { form, args, context }) {
    const name = args[0] && isQuoted(args[0]) ? unquoted(args[0]) : undefined;
    if (!name) walker.walkAll(args, context);
    if (context.inFunction || context.inDefinition) return;
    const scope = name ? walker.enterNamespace(name.text, form.start) : walker.scope;
    // The rest of the namespace is in another file.
    if (name && scope.form) return;
    const home = name && !scope.isOpen ? walker.world.namespace(name.text) : undefined;
    if (home?.site) scope.adopt(home, walker.file);
    scope.isOpen = true;
  },

  load(walker, { args, context }) {
    walker.walkAll(args, context);
    if (!context.inComment) noteLoading(walker, args);
  },

  require: loading(false),
  use: loading(true),

  refer(walker, { form, args: [name, ...options], context }) {
    if (!name || !isQuoted(name)) return void walker.walkAll(form.items.slice(1), context);
    return referVars(walker, addRequirement(walker, unquoted(name), '', name, form), options, {
      form,
      context,
      refersAll: true,
    });
  },

  'refer-clojure': (walker, { form, args, context }) => referClojure(walker, form, args, context),
  import: (walker, { form, args, context }) => args.forEach((spec) => walkImport(walker, spec, form, context)),

  alias(walker, { form, args, context }) {
    const [alias, name] = args;
    if (!name || !isQuoted(alias)) return void walker.walkAll(args, context);
    if (!isQuoted(name)) walker.walk(name, context);
    return addAlias(walker, unquoted(alias), addRequirement(walker, unquoted(name), '', form, form));
  },

  'ns-unmap'(walker, { args, context }) {
    walker.walkAll(args, context);
    const name = args[1] && unquoted(args[1]).text;
    const core = walker.scope.referredWhole.get(CORE_NAME);
    if (name && core) walker.scope.referredWhole.set(CORE_NAME, { excluded: new Set([...core.excluded, name]) });
  },
};
