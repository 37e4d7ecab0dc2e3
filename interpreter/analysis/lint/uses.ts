/** Names that resolve, or whose namespace does, and are still used wrongly. */
import { publicVars, simpleNameOf, type VarFacts } from '../facts';
import { alternatives, replacing, type Complaint } from '../findings';
import { splitName, type Form } from '../forms';
import type { Chance } from '../state/hidden-names';
import { mayDefine, type Meaning, type Referral } from '../state/namespace-scope';
import { requireFix } from '../ns-edits';
import type { Context } from '../state/context';
import { endOf } from '../state/names';
import type { WalkState } from '../state/walk-state';
import { nearestNames } from './spelling';

/** `clojure.main` loads these before any program. */
export const PRELOADED = new Set([
  'clojure.string',
  'clojure.walk',
  'clojure.edn',
  'clojure.java.io',
  'clojure.core.protocols',
  'clojure.main',
  'clojure.instant',
  'clojure.uuid',
]);

export function didYouMean(form: Form, name: string, near: readonly string[]): Omit<Complaint, 'message'> {
  const hint = near.length > 0 ? `Did you mean ${alternatives(near)}?` : undefined;
  return { hint, fixes: near.map((other) => replacing(endOf(form, name), other)) };
}

/** The end of a sentence that says that a name is missing. */
export function unless(chance: Chance): string {
  return chance.kind === 'possible' ? `, unless ${chance.callee} makes it` : '';
}

function reportMissingVar(state: WalkState, symbol: Form, namespace: string, context: Context): void {
  const { name } = splitName(symbol.text);
  // The private vars of a built-in namespace are not those that it has on the JVM.
  if (state.isForeign || (context.seesPrivate && !state.scope.factsOf(namespace)?.site)) return;
  const chance = state.hiddenNames.inNamespace(state.scope, namespace, name);
  if (chance.kind === 'likely') return;
  const near = nearestNames(
    name,
    publicVars(state.scope.factsOf(namespace)).map((facts) => facts.name),
  );
  state.report({ ...context, isInDoubt: chance.kind === 'possible' }, symbol, 'unresolved-var', {
    message: `${namespace} has no var named ${name}${unless(chance)}.`,
    ...didYouMean(symbol, name, near),
  });
}

function checkVarUse(state: WalkState, symbol: Form, facts: VarFacts, context: Context): void {
  const { scope } = state;
  const { namespace, name } = facts;
  if (namespace === scope.name) return;
  if (facts.isPrivate && !context.seesPrivate && !state.isForeign) {
    state.report(context, symbol, 'private-call', {
      message: `${name} is private to ${namespace}.`,
      hint: `A test can reach it as #'${symbol.text}.`,
    });
  }
  if (facts.isDeprecated)
    state.report(context, symbol, 'deprecated-var', { message: `${namespace}/${name} is deprecated.` });
  if (scope.requires(namespace) || PRELOADED.has(namespace) || scope.isOpen || !symbol.text.startsWith(`${namespace}/`))
    return;
  state.report(context, symbol, 'missing-require', {
    message: `${namespace} is not required here, so this works only if something else has loaded it.`,
    fixes: [requireFix(state.text, scope, namespace)],
  });
}

export function checkUse(state: WalkState, symbol: Form, meaning: Meaning, context: Context): void {
  if (context.isOpaque) return;
  if (meaning.kind === 'var' && meaning.facts) checkVarUse(state, symbol, meaning.facts, context);
  else if (meaning.kind === 'missing-var') reportMissingVar(state, symbol, meaning.namespace, context);
  else if (meaning.kind === 'static') {
    // The JVM has members that Lambent lacks, so only a slip of case is sure to be a mistake.
    const names = state.world.members(meaning.owner)?.map(({ name }) => name) ?? [];
    const near = names.includes(meaning.name)
      ? undefined
      : names.find((name) => name.toLowerCase() === meaning.name.toLowerCase());
    const message = `${simpleNameOf(meaning.owner)} has no member named ${meaning.name}.`;
    if (near) state.report(context, symbol, 'unknown-member', { message, ...didYouMean(symbol, meaning.name, [near]) });
  }
}

const INSTEAD_OF_MACRO: Readonly<Record<string, string | undefined>> = {
  and: 'To test a whole collection, use (every? identity coll).',
  or: 'To find the first true item of a collection, use (some identity coll).',
};

export function checkMacroAsValue(state: WalkState, symbol: Form, facts: VarFacts, context: Context): void {
  if (facts.kind !== 'macro' || state.isForeign) return;
  const instead = facts.site ? undefined : INSTEAD_OF_MACRO[facts.name];
  const wrapped = `#(${symbol.text} ${instead ? '%1 %2' : '%'})`;
  state.report(context, symbol, 'macro-as-value', {
    message: `${symbol.text} is a macro, which cannot be passed as a value.`,
    hint: instead ?? `Wrap it in a function, such as ${wrapped}.`,
    fixes: context.inShorthandFn ? [] : [replacing(symbol, wrapped, 'Wrap in #(…)')],
  });
}

export function checkReferral(state: WalkState, { requirement, name, form }: Referral, context: Context): void {
  const facts = state.scope.factsOf(requirement.namespace);
  const found = facts?.vars.get(name);
  if (found?.isPrivate)
    state.report(context, form, 'private-call', { message: `${name} is private to ${requirement.namespace}.` });
  else if (facts && !found && !mayDefine(facts, name)) reportMissingVar(state, form, requirement.namespace, context);
}
