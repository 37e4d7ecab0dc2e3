/** Locals, requirements, imports and private vars that nothing uses. */
import { insertion } from '../../syntax/editing/edits';
import { simpleNameOf } from '../facts';
import { replacing, type Complaint } from '../findings';
import type { Local } from '../model';
import type { NamespaceScope } from '../state/namespace-scope';
import { entryRemoval, removal } from '../ns-edits';
import type { WalkState } from '../state/walk-state';

function reportLocal(state: WalkState, local: Local, isShorthand: boolean): void {
  const { name, form, role } = local;
  const isQuoted = state.quotedLocals.has(local);
  const edit = isShorthand ? removal(state.text, form) : insertion(form.start, '_');
  const advice: Omit<Complaint, 'message'> = isQuoted
    ? {
        hint: `Inside a syntax quote ${name} is only a symbol. Write ~${name} for its value, or remove the backtick to run the code.`,
      }
    : { fixes: [{ title: isShorthand ? `Remove ${name}` : `Rename to _${name}`, edits: [edit] }] };
  const rule = role === 'parameter' && !isQuoted ? 'unused-parameter' : 'unused-binding';
  state.report({}, form, rule, { message: `${name} is never used.`, ...advice });
}

function reportNamespace(state: WalkState, scope: NamespaceScope): void {
  const { ledger, text } = state;
  for (const { namespace, nameForm, spec, clause, referred } of scope.requirements) {
    if (ledger.isUnused(spec)) {
      const isConditional = text.slice(clause.start, clause.end).includes('#?');
      const remove = { title: `Remove ${namespace}`, edits: [entryRemoval(text, spec, clause)] };
      const keep = replacing(
        spec.kind === 'quote' ? spec.items[0] : spec,
        nameForm.text,
        'Load it only for its effects',
      );
      state.report({}, nameForm, 'unused-namespace', {
        message: `${namespace} is required and never used.`,
        fixes: isConditional ? [keep] : [remove, keep],
      });
      continue;
    }
    for (const { name, form } of referred.filter((referral) => ledger.isUnused(referral.form))) {
      const fixes = [{ title: `Remove ${name}`, edits: [removal(text, form)] }];
      state.report({}, form, 'unused-referred-var', { message: `${name} is referred and never used.`, fixes });
    }
  }
  for (const { className, form, list } of scope.imports.values()) {
    if (!list || !ledger.isUnused(form)) continue;
    const name = simpleNameOf(className);
    const isPlain = !/'|#\?/.test(text.slice(list.start, list.end));
    const fixes = isPlain ? [{ title: `Remove ${name}`, edits: [entryRemoval(text, form, list)] }] : [];
    state.report({}, form, 'unused-import', { message: `${name} is imported and never used.`, fixes });
  }
  for (const { name, site } of scope.vars.values()) {
    if (site && ledger.isUnused(site))
      state.report({}, site, 'unused-private-var', { message: `${name} is private and never used.` });
  }
}

/** By custom, what these namespaces require is there to be used at the REPL. */
function isForRepl({ name, form }: NamespaceScope): boolean {
  return form !== undefined && (name === 'user' || name === 'dev');
}

export function reportUnused(state: WalkState): void {
  const { locals, scopes, occurrences } = state.ledger;
  const shorthands = new Set(occurrences.flatMap(({ shorthand }) => shorthand?.symbol ?? []));
  for (const local of locals) {
    if (local.role !== 'implicit' && !local.name.startsWith('_') && state.ledger.isUnused(local.form))
      reportLocal(state, local, shorthands.has(local.form));
  }
  // Where part of a namespace is in another file, that part may be what uses a name.
  for (const scope of new Set(scopes.map((entry) => entry.scope)))
    if (!scope.isOpen && !isForRepl(scope)) reportNamespace(state, scope);
}
