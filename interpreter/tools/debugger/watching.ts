/** Keeps the functions that hold a mark watched, and no others. */
import type { Method } from '../../compiler/nodes';
import type { Span } from '../../reader/spans';
import type { Marks } from './marks';
import type { Point } from './observer';
import type { SourceForm } from './source-form';

export interface Watchable {
  readonly method: Method;
  readonly span: Span;
  /** The first point is the function's start. A function that a macro has made up has none that were written. */
  readonly written: { readonly name: string; readonly points: readonly Point[] } | undefined;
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

/** The forms come in the order of their evaluation. */
export function loadedFunctions(): [SourceForm, Watchable[]][] {
  return [...forms].flatMap((reference): [SourceForm, Watchable[]][] => {
    const form = reference.deref();
    return form ? [[form, functionsOf.get(form) ?? []]] : [];
  });
}

export function watch(next: Marks): void {
  marks = next;
  for (const [, functions] of loadedFunctions()) functions.forEach(update);
}
