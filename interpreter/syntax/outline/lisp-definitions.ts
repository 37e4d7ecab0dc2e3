/** What a file of Common Lisp, Emacs Lisp or Racket defines at its top level, going by its text. */
import { formsOf, headOf, withoutMeta, type Node, type Tree } from '../tree';

export interface Definition {
  readonly form: Node;
  /** The list around the name, in Scheme's `(define (name parameter) …)`. */
  readonly header?: Node;
}

/** The keys are names in the dialect's plain spelling. Of two definitions of a name, the later counts. */
export function definitionsIn(tree: Tree): Map<string, Definition> {
  const { definers, plainName } = tree.dialect;
  const definitions = new Map<string, Definition>();
  for (const form of formsOf(tree).map(withoutMeta)) {
    if (form.kind !== 'collection' || !definers.test(plainName(headOf(form)?.text ?? ''))) continue;
    const target: Node | undefined = formsOf(form)[1];
    const name = target?.kind === 'symbol' ? target : target && headOf(target);
    if (name) definitions.set(plainName(name.text), { form, header: name === target ? undefined : target });
  }
  return definitions;
}
