/** Decides what to underline for a failure. */
import type { Failure, Location } from '../../interpreter/protocol/channel';
import { descendants, isCoreCall, type Node, type Span, type Tree } from '../../interpreter/syntax/tree';

/** Gives the failure's locations, with the innermost first. */
export function locationsOf({ location, frames }: Failure): Location[] {
  return [...(location ? [location] : []), ...frames.map((frame) => frame.location)];
}

/** Finds where an `ns` form or a `require` names the outermost namespace that was loading when the failure came. */
export function requirementBehind(failure: Failure, tree: Tree, within: Span): Span | undefined {
  const isLoading = (form: Node): boolean => ['ns', 'require', 'use'].some((head) => isCoreCall(form, head));
  const names = tree.children
    .filter((form) => form.end > within.start && form.start < within.end && isLoading(form))
    .flatMap((form) => ('children' in form ? form.children.slice(isCoreCall(form, 'ns') ? 2 : 1) : []))
    .flatMap((clause) => ('children' in clause ? [...descendants(clause)] : []))
    .filter((node) => node.kind === 'symbol');
  const defines = (file: string, namespace: string): boolean =>
    file
      .replaceAll('\\', '/')
      .replace(/\.cljc?$/, '')
      .endsWith(`/${namespace.replaceAll('-', '_').replaceAll('.', '/')}`);
  const isRequired = (name: Node): boolean =>
    name.parent.kind !== 'collection' || !isOption(name, name.parent.children);
  return locationsOf(failure)
    .toReversed()
    .flatMap(({ file }) => names.filter((name) => 'text' in name && defines(file, name.text) && isRequired(name)))
    .at(0);
}

/** An option's value, such as the alias after `:as`, may be spelled like the last part of a namespace. */
function isOption(name: Node, siblings: readonly Node[]): boolean {
  const before: Node | undefined = siblings[siblings.indexOf(name) - 1];
  return before?.kind === 'keyword' && before !== siblings[0];
}

/** The part of a text to underline when a failure lies at `span`. */
export function blamedSpan(failure: Failure, tree: Tree, span: Span): Span {
  const isTopLevel = tree.children.some(({ start, end }) => start === span.start && end === span.end);
  if (span.end > span.start) return (isTopLevel ? requirementBehind(failure, tree, span) : undefined) ?? span;
  // The end of the text, or a place with no extent, still needs a character to underline.
  const start = Math.max(0, Math.min(span.start, tree.text.trimEnd().length - 1));
  return { start, end: start + 1 };
}
