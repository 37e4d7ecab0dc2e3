/** Says why a name means nothing, and what it was probably meant to be. */
import { insertion } from '../../syntax/editing/edits';
import { lineBreakOf, lineEnd } from '../../syntax/lines';
import { CORE_NAME, publicVars, simpleNameOf, type VarFacts } from '../facts';
import { replacing, type Complaint, type Fix } from '../findings';
import { formsAround, headName, splitName, type Form } from '../forms';
import type { Chance } from '../state/hidden-names';
import { IMPLICIT_IMPORTS } from '../implicit-imports';
import { isJvmOnlyNamespace } from '../jvm-only';
import { aliasesOf, importFix, namespacesCalled, requireFix } from '../ns-edits';
import { SPECIAL_FORMS } from '../special-forms';
import type { Unresolved } from '../state/ledger';
import type { WalkState } from '../state/walk-state';
import { signatureOf } from './signatures';
import { adviceOnForeignName } from './foreign-names';
import { nearestNames } from './spelling';
import { didYouMean, PRELOADED, unless } from './uses';

/** Past this many in a file, the search for what was meant costs more than it helps. */
const MAX_EXPLAINED = 100;
const MAX_FIXES = 4;
/** Each namespace that an alias may stand for is read, and a large project has hundreds that end in `core`. */
const MAX_NAMESAKES = 20;

function* namesInForce({ context, scope }: Unresolved): Generator<string> {
  for (let link = context.locals; link; link = link.outer) yield link.local.name;
  yield* scope.vars.keys();
  yield* scope.referrals.keys();
  yield* scope.imports.keys();
  for (const namespace of scope.referredWhole.keys())
    yield* publicVars(scope.factsOf(namespace)).map(({ name }) => name);
  yield* SPECIAL_FORMS.keys();
  yield* IMPLICIT_IMPORTS.keys();
  yield* ['nil', 'true', 'false'];
}

function importFixes(state: WalkState, { scope }: Unresolved, name: string): Fix[] {
  const classes = /^[A-Z]/.test(name)
    ? state.world.importableClassNames().filter((full) => simpleNameOf(full) === name)
    : [];
  return classes.map((className) => importFix(state.text, scope, className));
}

/** The threading macros, which call each bare symbol among their steps. */
const THREADING = /^(some|cond)?->>?$|^(comp|juxt|doto|complement|memoize|fnil)$/;

/** Whether the symbol is called, or is handed to something that calls it. */
function standsForFunction({ symbol, scope }: Unresolved, forms: readonly Form[]): boolean {
  const list = formsAround(forms, symbol.end).findLast(({ items }) =>
    items.some(({ start }) => start === symbol.start),
  );
  const head = list && headName(list);
  if (!list || head === undefined) return false;
  const at = list.items.findIndex(({ start }) => start === symbol.start);
  if (at === 0 || (THREADING.test(head) && (at > 1 || !head.includes('->')))) return true;
  const meaning = scope.resolve(head);
  // A threading macro may give the call one more argument.
  return [list.items.length - 1, list.items.length].some(
    (count) => meaning.kind === 'var' && signatureOf(meaning.facts, count)?.needs[at - 1] === 'fn',
  );
}

/** Ways to reach a var of this name in another namespace: those that are required already, then the built-in ones. */
function fixesByOrigin(state: WalkState, unresolved: Unresolved, forms: readonly Form[]): Fix[] {
  const { symbol, scope } = unresolved;
  const name = symbol.text;
  const isCalled = standsForFunction(unresolved, forms);
  // A forgotten local often has the name of some library's function, such as `down` or `path`.
  const fits = (facts: VarFacts | undefined): boolean =>
    facts?.isPrivate === false &&
    (isCalled || (facts.kind !== 'function' && facts.kind !== 'macro') || name.includes('-'));
  const has = (namespace: string): boolean => fits(scope.factsOf(namespace)?.vars.get(name));
  const aliased = [...scope.aliases].filter(([, { namespace }]) => has(namespace));
  if (aliased.length > 0) return aliased.map(([alias]) => replacing(symbol, `${alias}/${name}`));
  return state.world
    .namespacesDefining(name)
    .filter((namespace) => namespace !== CORE_NAME && namespace !== scope.name && has(namespace))
    .map((namespace) => {
      const alias = aliasesOf(namespace).find((each) => !scope.aliases.has(each));
      const isMacro = scope.factsOf(namespace)?.vars.get(name)?.kind === 'macro';
      if (isMacro || !alias) return requireFix(state.text, scope, namespace, `:refer [${name}]`);
      const { title, edits } = requireFix(state.text, scope, namespace, `:as ${alias}`);
      return { title, edits: [...edits, insertion(symbol.start, `${alias}/`)] };
    });
}

function adviceOnSymbol(state: WalkState, unresolved: Unresolved, forms: readonly Form[]): Omit<Complaint, 'message'> {
  const { symbol, context } = unresolved;
  const name = symbol.text;
  if (/[“”‘’]/.test(name)) {
    // The closing quote is usually further along the line, so the fix covers the rest of it.
    const rest = { start: symbol.start, end: lineEnd(state.text, symbol.end) };
    const straight = state.text.slice(rest.start, rest.end).replace(/[“”]/g, '"').replace(/[‘’]/g, "'");
    return {
      hint: 'It has a typographic quote, where Clojure needs a straight one.',
      fixes: [replacing(rest, straight, 'Straighten the quotes')],
    };
  }
  if (/^%(\d*|&)$/.test(name)) return { hint: '% has a meaning only inside #(…).' };
  if (name.startsWith('.') && name !== '.') {
    const fixes = context.inShorthandFn ? [] : [replacing(symbol, `#(${name} %)`, 'Wrap in #(…)')];
    return { hint: `A Java method is not a value. Wrap it in a function: #(${name} %).`, fixes };
  }
  if (SPECIAL_FORMS.has(name)) return { hint: `${name} is a special form, which works only at the start of a list.` };
  if (name === 'return') return { hint: 'There is no return: a function gives the value of its last form.' };
  const foreign = adviceOnForeignName(symbol, standsForFunction(unresolved, forms));
  if (foreign) return foreign;
  const elsewhere = [...importFixes(state, unresolved, name), ...fixesByOrigin(state, unresolved, forms)].slice(
    0,
    MAX_FIXES,
  );
  const near = didYouMean(symbol, name, nearestNames(name, namesInForce(unresolved)));
  const hints = [elsewhere[0] && `${elsewhere[0].title}.`, near.hint];
  const isValue = /^[a-z]/.test(name) && !standsForFunction(unresolved, forms);
  const plain = isValue ? `Bind ${name} with let or as a parameter, or define it with def.` : undefined;
  return { hint: hints.filter(Boolean).join(' ') || plain, fixes: [...elsewhere, ...(near.fixes ?? [])] };
}

function adviceOnQualifier(
  state: WalkState,
  unresolved: Unresolved,
  qualifier: string,
  name: string,
): Omit<Complaint, 'message'> {
  const { symbol, scope } = unresolved;
  const isKeyword = symbol.kind === 'keyword';
  const called = namespacesCalled(state.world, qualifier)
    .slice(0, MAX_NAMESAKES)
    .filter((namespace) => namespace !== scope.name);
  const fitting = called.filter((namespace) => isKeyword || scope.factsOf(namespace)?.vars.has(name));
  const requires = (fitting.length > 0 ? fitting : called).map((namespace) =>
    requireFix(state.text, scope, namespace, `:as ${qualifier}`),
  );
  const start = symbol.start + (isKeyword ? 2 : 0);
  const known = [...scope.aliases]
    .filter(([, { namespace }]) => aliasesOf(namespace).includes(qualifier))
    .map(([alias]) => alias);
  const near = [
    ...known,
    ...nearestNames(qualifier, [...scope.aliases.keys(), ...scope.imports.keys(), ...IMPLICIT_IMPORTS.keys()]),
  ];
  const renames = near.map((other) => replacing({ start, end: start + qualifier.length }, other));
  const fixes = [
    ...renames.slice(0, known.length),
    ...importFixes(state, unresolved, qualifier),
    ...requires,
    ...renames.slice(known.length),
  ].slice(0, MAX_FIXES);
  return { hint: fixes[0] ? `${fixes[0].title}.` : undefined, fixes };
}

function reportEarlyUse(state: WalkState, { symbol, context }: Unresolved, forms: readonly Form[]): void {
  const { start } = forms.find(({ end }) => end >= symbol.end) ?? symbol;
  const lineBreak = lineBreakOf(state.text);
  state.report(context, symbol, 'used-before-definition', {
    message: `${symbol.text} is defined further down, and a file is read from the top.`,
    hint: `Move its definition above this, or put (declare ${symbol.text}) there.`,
    fixes: [
      {
        title: `Declare ${symbol.text}`,
        edits: [insertion(start, `(declare ${symbol.text})${lineBreak}${lineBreak}`)],
      },
    ],
  });
}

/**
 * Whether something else loads the file into a namespace of its own, as a tool does with `eastwood.clj`. Such a file lies
 * outside the source folders or in a package, and each of its top-level forms calls a name that is like none in Clojure.
 */
function isForTool({ ledger, world }: WalkState, forms: readonly Form[]): boolean {
  if (!world.isOutsideSources && !world.pathOnClasspath?.includes('/')) return false;
  const byStart = new Map(ledger.unresolved.map((each) => [each.symbol.start, each]));
  const heads = forms.map((form) => (headName(form) === undefined ? undefined : byStart.get(form.items[0].start)));
  const isMisspelt = (head?: Unresolved): boolean =>
    head !== undefined && nearestNames(head.symbol.text, namesInForce(head)).length > 0;
  return heads.every((head) => head && !head.symbol.text.includes('/')) && !isMisspelt(heads[0]);
}

export function reportUnresolved(state: WalkState, forms: readonly Form[]): void {
  const { ledger } = state;
  const byTool: Chance | false = isForTool(state, forms) && {
    kind: 'possible',
    callee: 'whatever loads this file',
  };
  let explained = 0;
  for (const unresolved of ledger.unresolved) {
    const { symbol, context, scope } = unresolved;
    const { qualifier, name } = splitName(symbol.text.replace(/^::/, ''));
    const later = qualifier === undefined ? scope.vars.get(name) : undefined;
    if (later?.site && later.kind !== 'type') {
      ledger.note(symbol, { kind: 'var', namespace: scope.name, name }, { isBare: true });
      if (later.site.file === state.file) ledger.used.add(later.site.start);
    }
    if (context.isOpaque || state.isForeign || scope.isOpen) continue;
    // A namespace that is referred whole brings in vars, and no aliases.
    const chance =
      byTool ||
      (qualifier === undefined
        ? state.hiddenNames.inScope(scope, name)
        : state.hiddenNames.inNamespace(scope, scope.name, qualifier));
    if (later ? unresolved.wasPossible : chance.kind === 'likely') continue;
    const inDoubt = { ...context, isInDoubt: chance.kind === (later ? 'likely' : 'possible') };
    if (later) {
      if (!context.inComment) reportEarlyUse(state, { ...unresolved, context: inDoubt }, forms);
    } else if (qualifier === undefined) {
      const advice = explained++ < MAX_EXPLAINED ? adviceOnSymbol(state, unresolved, forms) : {};
      const message = `${name} is not defined${unless(chance)}.`;
      state.report(inDoubt, symbol, 'unresolved-symbol', { message, ...advice });
    } else if (qualifier.includes('.') && symbol.kind === 'symbol') {
      if (PRELOADED.has(qualifier)) continue;
      const message = `${qualifier} is not required here${isJvmOnlyNamespace(qualifier) ? '' : ', and cannot be found'}.`;
      state.report(context, symbol, 'missing-require', {
        message,
        fixes: [requireFix(state.text, scope, qualifier)],
      });
    } else {
      const advice = explained++ < MAX_EXPLAINED ? adviceOnQualifier(state, unresolved, qualifier, name) : {};
      const message = /^[A-Z]/.test(qualifier)
        ? `No class named ${qualifier} is imported.`
        : `${qualifier} is not an alias of any namespace here.`;
      state.report(inDoubt, symbol, 'unresolved-namespace', { message, ...advice });
    }
  }
}
