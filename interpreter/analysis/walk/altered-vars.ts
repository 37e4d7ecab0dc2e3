/** Vars that the code changes after defining them, so that their definitions no longer tell what they are. */
import { traitsOf } from '../definition-traits';
import type { Finding } from '../findings';
import { containsForm, headName, splitName, type Form } from '../forms';
import { scopeAt } from '../model';
import type { Call } from '../state/context';
import type { Walker } from './walker';

/** The heads of the forms that apply their later items to their first. */
const APPLYING = new Set(['.', '..', 'doto', '->']);
const ALTERING = /^\.?(alter-var-root|bindRoot|alterRoot|setDynamic|setMacro|alter-meta!|reset-meta!|add-hook)$/;

export function markAltered({ scope }: Walker, symbol: Form): void {
  const meaning = scope.resolve(symbol.text);
  scope.alteredVars.add(
    meaning.kind === 'var' ? `${meaning.namespace}/${meaning.name}` : `${scope.name}/${symbol.text}`,
  );
}

/** The name in `#'x`, `(var x)` or `(def x …)`, each of which gives the var itself. */
function nameOfVar(form: Form): Form | undefined {
  if (form.kind === 'var') return form.items[0];
  return ['var', 'def', 'defn'].includes(headName(form) ?? '') ? form.items.at(1) : undefined;
}

/** Looks for the likes of `(alter-var-root #'f …)` and `(doto #'x .setDynamic)`. */
export function noteAlteration(walker: Walker, list: Form): void {
  const [head, target, ...rest] = list.items;
  const symbol = target && nameOfVar(target);
  if (!symbol) return;
  const mentions = (forms: readonly Form[], pattern: RegExp): boolean =>
    forms.some((form) => containsForm(form, ({ text }) => pattern.test(splitName(text).name)));
  if (!mentions(APPLYING.has(head.text) ? rest : [head], ALTERING)) return;
  const isMacroNow = mentions(list.items, /^(\.?setMacro|:macro)$/);
  if (isMacroNow || !mentions([head], /-meta!$/) || mentions(rest, /^:dynamic$/)) markAltered(walker, symbol);
  const own = walker.scope.vars.get(symbol.text);
  if (own && isMacroNow)
    walker.scope.vars.set(own.name, { ...own, kind: 'value', arities: undefined, mayBeMacro: true });
}

/** A macro that writes a definition or alters a var may do so to a var that it is given, or that it names itself. */
export function noteRedefinitions(walker: Walker, { args, facts, context }: Call): void {
  if (facts?.kind !== 'macro' || context.inComment) return;
  const { writesDefinitions, altersNamespace, mentions, quotedNames } = traitsOf(facts);
  if (!writesDefinitions && !altersNamespace && ![...mentions].some((name) => ALTERING.test(splitName(name).name)))
    return;
  const given = args.slice(0, 1).flatMap((arg) => [arg, ...(arg.kind === 'vector' ? arg.items : [])]);
  for (const name of [...given.map(({ text }) => text), ...quotedNames])
    if (walker.scope.vars.has(name)) walker.scope.alteredVars.add(`${walker.scope.name}/${name}`);
}

/** The findings, but for those about a var that may be another thing by the time that the code runs. */
export function withoutAlteredVars({ ledger, file }: Walker): readonly Finding[] {
  if (ledger.atRunTime.size === 0) return ledger.findings;
  const names = new Map(
    ledger.occurrences.filter(({ target }) => target.kind !== 'alias').map((each) => [each.tokenStart, each.target]),
  );
  return ledger.findings.filter((finding) => {
    const context = ledger.atRunTime.get(finding);
    // A finding marks the var's name, or a call that begins with it.
    const target = names.get(finding.start) ?? names.get(finding.start + 1);
    if (!context || target?.kind !== 'var') return true;
    const { namespace, name } = target;
    const scope = scopeAt(ledger, finding.start);
    const site = scope.factsOf(namespace)?.vars.get(name)?.site;
    if (context.inFunction && site?.file === file && site.start > finding.start) return false;
    const sources = [scope.name, namespace, ...scope.requirements.map((each) => each.namespace)];
    return !sources.some((each) => scope.factsOf(each)?.alteredVars?.has(`${namespace}/${name}`));
  });
}
