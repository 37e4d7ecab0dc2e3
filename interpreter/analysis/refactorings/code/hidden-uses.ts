/** Uses of a local that the analysis does not see. */
import { formsOf, isList, type Node } from '../../../syntax/tree';
import { calleeOf } from './callees';
import type { Code } from './code';
import { isUnderstood } from './expressions';
import { isDiscarded, isSymbol, isUnread, quotingOf, withDescendants } from './nodes';

/**
 * Finds what in a form may use a local without the analysis knowing: a symbol in a branch for another platform, a macro
 * that writes the name itself or looks at the locals, or one that may read the name out of a string.
 */
export function hiddenUseIn(code: Code, form: Node, name: string): Node | undefined {
  const isWordIn = (text: string, before: string): boolean =>
    text
      .split(before + name)
      .slice(1)
      .some((rest) => !/^[\w*+!?<>=-]/.test(rest));
  return withDescendants(form).find((node) => {
    if (isSymbol(node)) return node.text === name && isUnread(node) && !isDiscarded(node);
    if (!isList(node)) return false;
    const callee = calleeOf(code, node);
    if (!callee || isUnderstood(callee) || quotingOf(node) || isDiscarded(node)) return false;
    const source = callee.facts?.source ?? '';
    return (
      (callee.name === 'proxy-super' && name === 'this') ||
      isWordIn(source, "'") ||
      /\((keys|vals|contains\?|get|find) &env/.test(source) ||
      formsOf(node).some(
        (arg) =>
          arg.kind === 'string' &&
          ['{', '(', ' '].some((before) => /[{(]/.test(arg.text) && isWordIn(arg.text, before)),
      )
    );
  });
}

export function checkNoHiddenUse(code: Code, forms: readonly Node[], name: string): void {
  const [use] = forms.flatMap((form) => hiddenUseIn(code, form, name) ?? []);
  if (use)
    throw new Error(`${code.show(use)} at ${code.placeOf(use)} may use ${name} in a way that cannot be followed.`);
}
