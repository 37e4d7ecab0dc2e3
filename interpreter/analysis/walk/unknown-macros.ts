/** Macros whose meaning is not built in. The aim is to raise no false alarm, and still to find the names in them. */
import { isDefiningName, traitsOf } from '../definition-traits';
import { containsForm, eachForm, headName, splitName, stringValue, type Form } from '../forms';
import { checkArity } from '../lint/arity';
import { findLocal, type Call } from '../state/context';
import { noteRedefinitions } from './altered-vars';
import { define } from './define';
import type { Walker } from './walker';

/** The words that a macro may build a name from: its arguments, and the items and keys of those that are collections. */
function stemsIn(args: readonly Form[]): string[] {
  return args
    .flatMap((arg) => (arg.kind === 'list' ? [] : [arg, ...arg.items]))
    .filter(({ kind }) => kind === 'symbol' || kind === 'keyword' || kind === 'string')
    .map(({ text }) => splitName(text).name);
}

/** A macro may define any symbol that it is given, and names that it builds from them. */
export function notePossibleNames(
  { scope }: Walker,
  { head, args, context, position, facts }: Call,
  given = args,
): void {
  if (context.inComment) return;
  eachForm(given, ({ kind, text }) => kind === 'symbol' && scope.possibleNames.add(splitName(text).name));
  if (!context.inDefinition && (!facts || facts.source !== undefined))
    scope.noteLoadTimeCall(head.text, stemsIn(given), position === 'top');
}

/** A macro may read the names of locals out of a string, as in `(<< "Hello, ~{name}")`. */
function markInterpolated({ ledger }: Walker, { args, context }: Call): void {
  for (const { text } of args.filter(({ kind }) => kind === 'string')) {
    for (const [, inside] of text.matchAll(/[{(]([^{}()]*)[})]/g))
      for (const word of inside.split(/[\s|.,]+/)) ledger.used.add(findLocal(context, word)?.form.start ?? -1);
  }
}

function guessDefinition(walker: Walker, call: Call, macroName: string): void {
  const { args } = call;
  const parameters = args.slice(1, 5).find(({ kind }) => kind === 'vector');
  define(walker, call, args[0], {
    kind: 'value',
    doc: args.length > 2 && args[1].kind === 'string' ? stringValue(args[1]) : undefined,
    arglists: parameters && args.indexOf(parameters) < 3 ? [walker.show(parameters)] : [],
    mayBeMacro: !parameters || !/^def[nf]/.test(macroName) || macroName.includes('macro'),
    isGuess: true,
  });
}

export function walkUnknownMacro(walker: Walker, call: Call): undefined {
  const { head, args, context, facts } = call;
  if (facts?.arities) checkArity(walker, call, facts.arities);
  if (facts?.runsArguments) {
    for (const arg of args) walker.walk(arg, { ...context, isGuarded: true, recurCount: 'unknown' }, 'tail');
    return;
  }
  markInterpolated(walker, call);
  noteRedefinitions(walker, call);
  const { name } = splitName(head.text);
  const isDefining = isDefiningName(name) && args[0]?.kind === 'symbol' && !args[0].text.includes('/');
  if (context.inDefinition && !context.inComment) walker.scope.noteExpansion(head.text);
  // A `def` makes its var as soon as it is compiled, even inside a function.
  if (context.inFunction) {
    if (isDefining) notePossibleNames(walker, call, args.slice(0, 1));
    else if (facts?.kind === 'macro' && traitsOf(facts).writesDefinitions) notePossibleNames(walker, call);
    return walker.walkOpaque(args, context);
  }
  if (facts || !isUnresolved(walker, call)) notePossibleNames(walker, call);
  if (!isDefining) return walker.walkOpaque(args, context);
  guessDefinition(walker, call, name);
  return walker.walkOpaque(args.slice(1), { ...context, inDefinition: true });
}

function isUnresolved({ scope }: Walker, { head }: Call): boolean {
  return scope.resolve(head.text).kind === 'unresolved' && !scope.mayHave(head.text);
}

/** The forms of a template in which an unquoted argument is run as it stands. */
const TRANSPARENT = new Set(
  'do if if-not when when-not and or cond try finally throw time delay future locking dosync lazy-seq with-out-str'.split(
    ' ',
  ),
);
const BINDING = new Set('let binding loop when-let if-let with-open with-redefs dotimes'.split(' '));

function isUnquote({ kind }: Form): boolean {
  return kind === 'unquote' || kind === 'splice';
}

/** Whether a template only puts arguments where code runs, and binds no name that they could see. */
function onlyRuns(walker: Walker, form: Form): boolean {
  const all = (forms: readonly Form[]): boolean => forms.every((item) => onlyRuns(walker, item));
  if (!containsForm(form, isUnquote)) return true;
  if (isUnquote(form)) return form.items[0].kind === 'symbol';
  if (form.kind === 'vector' || form.kind === 'map' || form.kind === 'set' || form.kind === 'deref')
    return all(form.items);
  const head = headName(form);
  if (head === undefined) return false;
  const [, first, ...rest] = form.items;
  const hasOwnNames = (step: number): boolean =>
    first.kind === 'vector' && first.items.every((item, at) => at % step !== 0 || !containsForm(item, isUnquote));
  if (BINDING.has(head) && head !== 'loop') return hasOwnNames(2) && all([first, ...rest]);
  if (head === 'catch') return !form.items.slice(1, 3).some(isUnquote) && all(rest);
  const meaning = walker.scope.resolve(head);
  const isFunction = meaning.kind === 'static' || (meaning.kind === 'var' && meaning.facts?.kind === 'function');
  return (TRANSPARENT.has(head) || isFunction || /^\.\w/.test(head)) && all([first, ...rest]);
}

/** Takes a macro's definition, and the bodies of its arities. */
export function runsArguments(walker: Walker, call: Call, bodies: readonly (readonly Form[])[]): boolean {
  const isPlain = (body: readonly Form[]): boolean =>
    body.length === 1 &&
    body[0].kind === 'syntax-quote' &&
    !isUnquote(body[0].items[0]) &&
    onlyRuns(walker, body[0].items[0]);
  return bodies.length > 0 && bodies.every(isPlain) && usesEveryParameter(call);
}

/** An argument that the template drops is never compiled, and may be anything. */
function usesEveryParameter({ args }: Call): boolean {
  const parameters = args.find(({ kind }) => kind === 'vector');
  const isUnquoted = (name: string): boolean =>
    args.some((arg) => containsForm(arg, (form) => isUnquote(form) && form.items[0].text === name));
  return parameters?.items.every(({ kind, text }) => kind === 'symbol' && (text === '&' || isUnquoted(text))) ?? false;
}
