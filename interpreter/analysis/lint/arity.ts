/** Calls with the wrong number of arguments. */
import { counted } from '../../base/wording';
import { accepts, type Arity } from '../facts';
import { alternatives } from '../findings';
import type { Call } from '../state/context';
import type { WalkState } from '../state/walk-state';

export function describeArities(arities: readonly Arity[]): string {
  const least = Math.min(...arities.filter(({ isVariadic }) => isVariadic).map(({ required }) => required));
  const fixed = arities.filter(({ isVariadic }) => !isVariadic).map(({ required }) => required);
  let open = least;
  while (fixed.includes(open - 1)) open--;
  const counts = fixed.filter((count) => count < open).sort((a, b) => a - b);
  return alternatives([...counts.map(String), ...(open === Infinity ? [] : [`${open} or more`])]);
}

export function checkFormat(state: WalkState, { args: [template, ...values], context }: Call): void {
  // With `%1$s` or `%<s`, a value can serve more than once.
  if (template?.kind !== 'string' || /%(\d+\$|<)/.test(template.text)) return;
  const wanted =
    template.text.match(/%[-#+ ,(\d.]*[a-zA-Z%]/g)?.filter((specifier) => !/[%n]$/.test(specifier)).length ?? 0;
  if (wanted <= values.length) return;
  state.report(context, template, 'invalid-arity', {
    message: `This format needs ${counted(wanted, 'value')}, and is given ${values.length}.`,
  });
}

export function checkArity(
  state: WalkState,
  { form, head, args, context, facts }: Call,
  arities: readonly Arity[],
): void {
  if (arities.length === 0 || accepts(arities, args.length) || (state.isForeign && facts && !facts.site)) return;
  const threaded = state.threaded.has(form) ? ', counting the threaded one' : '';
  // ClojureScript runs such a call.
  state.report({ ...context, isInDoubt: state.isForeign }, form, 'invalid-arity', {
    message: `${state.show(head)} is called with ${counted(args.length, 'argument')}${threaded}, and takes ${describeArities(arities)}.`,
    hint: facts?.arglists.length ? `Its parameters are ${alternatives(facts.arglists)}.` : undefined,
  });
}
