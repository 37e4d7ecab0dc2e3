/** Moving and selecting by form. */
import { moveTo, spanOf, type StructuralCommand } from './edits';
import { containerAround, containerAt, formsSpan, nodeAround, stringAt, topLevelForm, wholeOf } from './form-selection';
import { indexAfter, interiorOf, unmarked, type Node, type Span, type Tree } from '../tree';

/** Where the cursor goes, if there is such a place. */
export type Motion = (tree: Tree, offset: number) => number | undefined;

/** The form that holds the cursor or comes next, within the list. */
export function formAfter(tree: Tree, offset: number): Node | undefined {
  const { children } = containerAt(tree, offset);
  return children[indexAfter(children, offset)];
}

/** The form that holds the cursor or comes before it, within the list. */
export function formBefore(tree: Tree, offset: number): Node | undefined {
  const { children } = containerAt(tree, offset);
  const index = indexAfter(children, offset);
  return children[index]?.start < offset ? children[index] : children[index - 1];
}

function around(tree: Tree, offset: number): Span | undefined {
  const inner = stringAt(tree, offset)?.node ?? containerAt(tree, offset);
  return inner.kind === 'root' ? undefined : { start: wholeOf(inner).start, end: inner.end };
}

export const outForward: Motion = (tree, offset) => around(tree, offset)?.end;
export const outBackward: Motion = (tree, offset) => around(tree, offset)?.start;
export const forward: Motion = (tree, offset) => formAfter(tree, offset)?.end ?? outForward(tree, offset);
export const backward: Motion = (tree, offset) => formBefore(tree, offset)?.start ?? outBackward(tree, offset);
export const listStart: Motion = (tree, offset) => interiorOf(containerAt(tree, offset)).start;
export const listEnd: Motion = (tree, offset) => interiorOf(containerAt(tree, offset)).end;

function interiorsBeside(tree: Tree, offset: number): Span[] {
  const forms = containerAt(tree, offset).children.map(unmarked);
  return forms.flatMap((form) => (form.kind === 'collection' ? [interiorOf(form)] : []));
}

export const inForward: Motion = (tree, offset) =>
  interiorsBeside(tree, offset).find(({ start }) => start > offset)?.start;
export const inBackward: Motion = (tree, offset) =>
  interiorsBeside(tree, offset).findLast(({ end }) => end < offset)?.end;

export function moving(motion: Motion): StructuralCommand {
  return (tree, { head }) => {
    const target = motion(tree, head);
    return target === undefined ? undefined : moveTo(target);
  };
}

export function selecting(motion: Motion): StructuralCommand {
  return (tree, { anchor, head }) => {
    const target = motion(tree, head);
    return target === undefined ? undefined : { edits: [], selection: { anchor, head: target } };
  };
}

const select = (span: Span | undefined): ReturnType<StructuralCommand> =>
  span && { edits: [], selection: { anchor: span.start, head: span.end } };

export const selectTopLevelForm: StructuralCommand = (tree, { head }) => select(topLevelForm(tree, head));

/** One step out: a form, all the forms of its list, the list, the list with its markers, and so on. */
export const expandSelection: StructuralCommand = (tree, selection) => {
  const span = spanOf(selection);
  const container = containerAround(tree, span);
  const inner = nodeAround(tree, span.start);
  const steps = [
    stringAt(tree, span.start)?.contents,
    'children' in inner ? undefined : inner,
    formsSpan(tree, span),
    formsSpan(tree, interiorOf(container)),
    container,
  ];
  return select(
    steps.find(
      (step) =>
        step && step.start <= span.start && step.end >= span.end && step.end - step.start > span.end - span.start,
    ),
  );
};
