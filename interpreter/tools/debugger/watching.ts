/** Keeps the functions that hold a mark watched, and no others. */
import type { Method } from '../../compiler/nodes';
import type { Span } from '../../reader/spans';
import type { Marks } from './marks';
import type { SourceForm } from './source-form';

export interface Watchable {
  readonly method: Method;
  readonly span: Span;
}

/** A form is kept only by its code, so one that has been evaluated anew is soon forgotten here. */
const functionsOf = new WeakMap<SourceForm, Watchable[]>();
const forms = new Set<WeakRef<SourceForm>>();
const reaper = new FinalizationRegistry<WeakRef<SourceForm>>((reference) => forms.delete(reference));

let marks: Marks | undefined;

export const holdsMark = (span: Span): boolean => marks?.areWithin(span) ?? false;

/** V8 drops the test of a flag that has never been set, so it is written only when it changes. */
function update({ method, span }: Watchable): void {
  const isWatched = holdsMark(span);
  if (isWatched !== (method.isWatched ?? false)) method.isWatched = isWatched;
}

export function watchWhenMarked(form: SourceForm, added: Watchable): void {
  update(added);
  if (functionsOf.get(form)?.push(added)) return;
  functionsOf.set(form, [added]);
  const reference = new WeakRef(form);
  forms.add(reference);
  reaper.register(form, reference);
}

export function watch(next: Marks): void {
  marks = next;
  for (const reference of forms) {
    const form = reference.deref();
    if (form) functionsOf.get(form)?.forEach(update);
  }
}
