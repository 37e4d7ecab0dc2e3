/** Macros whose meaning is not built in. The aim is to raise no false alarm, and still to find the names in them. */
import type { VarFacts } from '../facts';
import { containsForm, eachForm, headName, splitName, stringValue, type Form } from '../forms';
import { checkArity } from '../lint/arity';
import type { Call } from './context';
import { define } from './define';
import type { Walker } from './walker';

const DEFINING = /^def(?!ault|late|er|ine-|method)/;

const LOADING = /^(use|require|refer|import|alias|load|load-file)$/;

function nameOf(form: Form): string {
  return splitName(headName(form) ?? '').name;
}

export function walkUnknownMacro(walker: Walker, call: Call): undefined {
  const { form, args, context, facts } = call;
  if (facts?.arities) checkArity(walker, call, facts.arities);
  if (facts?.expandsTo === 'code') return void walker.walkAll(args, { ...context, isGuarded: true });
  if (!context.inFunction) {
    const { scope } = walker;
    if (facts?.expandsTo === 'definitions') scope.isOpen = true;
    const isDefining = DEFINING.test(nameOf(form)) && args[0]?.kind === 'symbol' && !args[0].text.includes('/');
    if (isDefining) {
      const doc = args.length > 2 && args[1].kind === 'string' ? stringValue(args[1]) : undefined;
      const arglists = args
        .slice(1, 3)
        .filter(({ kind }) => kind === 'vector')
        .slice(0, 1);

      define(walker, call, args[0], {
        kind: 'value',
        doc,
        arglists: arglists.map((list) => walker.show(list)),
        isGuess: true,
      });
      return walker.walkOpaque(args.slice(1), context);
    }
    if (facts || !isUnresolved(walker, call)) {
      eachForm(args, ({ kind, text }) => kind === 'symbol' && scope.possibleNames.add(splitName(text).name));
    }
  }
  walker.walkOpaque(args, context);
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

/** What can be told of a macro from the bodies of its arities. */
export function expansionOf(walker: Walker, call: Call, bodies: readonly (readonly Form[])[]): VarFacts['expandsTo'] {
  const mentions = (test: (name: string) => boolean): boolean =>
    containsForm(
      call.form,
      (form) =>
        form !== call.head && form !== call.args[0] && form.kind === 'symbol' && test(splitName(form.text).name),
    );
  if (mentions((name) => LOADING.test(name))) return 'definitions';
  const makesNames = mentions((name) => ['symbol', 'intern', 'ns-publics', 'ns-interns'].includes(name));
  if (mentions((name) => DEFINING.test(name) || name === 'intern')) return makesNames ? 'definitions' : undefined;
  const isPlain = (body: readonly Form[]): boolean =>
    body.length === 1 &&
    body[0].kind === 'syntax-quote' &&
    !isUnquote(body[0].items[0]) &&
    onlyRuns(walker, body[0].items[0]);
  return bodies.length > 0 && bodies.every(isPlain) && usesEveryParameter(call) ? 'code' : undefined;
}

/** An argument that the template drops is never compiled, and may be anything. */
function usesEveryParameter({ args }: Call): boolean {
  const parameters = args.find(({ kind }) => kind === 'vector');
  const isUnquoted = (name: string): boolean =>
    args.some((arg) => containsForm(arg, (form) => isUnquote(form) && form.items[0].text === name));
  return parameters?.items.every(({ kind, text }) => kind === 'symbol' && (text === '&' || isUnquoted(text))) ?? false;
}
