/** Mistakes in the templates of macros. */
import { insertion } from '../../syntax/editing/edits';
import { eachForm, headName, type Form } from '../forms';
import type { Context } from '../state/context';
import type { WalkState } from '../state/walk-state';

const PAIRED = new Set([
  'let',
  'loop',
  'for',
  'doseq',
  'dotimes',
  'when-let',
  'if-let',
  'when-some',
  'if-some',
  'with-open',
]);

function plainNames(pattern: Form): Form[] {
  if (pattern.kind === 'vector') return pattern.items.flatMap(plainNames);
  return pattern.kind === 'symbol' && pattern.text !== '&' && !pattern.text.endsWith('#') ? [pattern] : [];
}

/** A syntax quote gives a plain name a namespace, and a local cannot have one. */
export function checkTemplateBindings(state: WalkState, form: Form, context: Context): void {
  const head = headName(form) ?? '';
  const vector = form.items.at(1);
  // After a `~@` there is no telling the names from the values.
  if (
    vector?.kind !== 'vector' ||
    !(head === 'fn' || PAIRED.has(head)) ||
    vector.items.some(({ kind }) => kind === 'splice')
  )
    return;
  for (const name of vector.items.filter((_, at) => head === 'fn' || at % 2 === 0).flatMap(plainNames)) {
    const ends: number[] = [];
    eachForm(
      [form],
      ({ text, end, start }) => text === name.text && !/[~@']/.test(state.text[start - 1]) && ends.push(end),
    );
    state.report(context, name, 'unhygienic-binding', {
      message: `The syntax quote turns this into ${state.scope.name}/${name.text}, which cannot be a local.`,
      hint: `Write ${name.text}# for a name of the macro's own, or ~'${name.text} for one that its caller can use.`,
      fixes: [{ title: `Change to ${name.text}#`, edits: ends.map((end) => insertion(end, '#')) }],
    });
  }
}
