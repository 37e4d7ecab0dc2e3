/** Text from an input method or a dead key is left alone until it is complete, and then treated as if it were typed. */
import { applyEdits, difference, spanOf, type Selection } from '../../interpreter/syntax/editing/edits';
import type { Excerpt } from './excerpt';
import { textIn } from './model-rows';
import type { StructuralEditor } from './structural-editor';
import { hasStructure, isKeystroke, typing, type EditingMode } from './text-input';

/** The state of the editor when a composition began. */
interface CompositionStart {
  readonly excerpt: Excerpt;
  readonly selections: readonly Selection[];
  readonly length: number;
}

function retype(target: StructuralEditor, { excerpt, selections, length }: CompositionStart, mode: EditingMode): void {
  const { model } = target;
  if (!model) return;
  const spans = selections.map(spanOf).sort((a, b) => a.start - b.start);
  const replaced = spans.map(({ start, end }) => excerpt.text.slice(start, end)).join('');
  const start = spans[0].start;
  const end = start + (model.getValueLength() - length + replaced.length) / spans.length;
  // An input method may also rework the text around the cursor, which is then no insertion.
  if (end <= start || !excerpt.selections.some(({ anchor, head }) => anchor === end && head === end)) return;
  const text = textIn(model, excerpt.start + start, excerpt.start + end);
  if (!hasStructure(text + replaced)) return;

  const revision = typing(text, mode, excerpt.lineBreak)(excerpt.tree, selections);
  if (!revision || !excerpt.holds(revision.rounds, revision.selections)) return;
  const composed = applyEdits(
    excerpt.text,
    spans.map((span) => ({ ...span, text })),
  );
  const edits = composed === revision.text ? [] : [difference(composed, revision.text)];
  target.amend(() => excerpt.apply([edits], revision.selections), isKeystroke(text));
}

export function followComposition(target: StructuralEditor, mode: () => EditingMode): void {
  const { editor } = target;
  let beginning: CompositionStart | undefined;
  editor.onDidCompositionStart(() => {
    const excerpt = target.isReadOnly ? undefined : target.excerpt('nearby');
    beginning = excerpt && { excerpt, selections: excerpt.selections, length: target.model?.getValueLength() ?? 0 };
  });
  editor.onDidChangeModel(() => (beginning = undefined));
  editor.onDidCompositionEnd(() => {
    if (beginning) retype(target, beginning, mode());
    beginning = undefined;
  });
}
