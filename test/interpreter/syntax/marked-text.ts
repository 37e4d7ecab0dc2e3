import { revise } from '../../../interpreter/syntax/editing/cursors';
import { applyEdits, insertion } from '../../../interpreter/syntax/editing/edits';
import { parse } from '../../../interpreter/syntax/tree';

export const LINE_BREAKS = ['\n', '\r\n'];

/** `|` is a cursor, and `«…»` a selection with the cursor at its `»`. */
export function unmark(marked, cursor = '|') {
  const selections = [];
  let anchor;
  let removed = 0;
  const text = marked.replace(new RegExp(`[${cursor}«»]`, 'g'), (mark, index) => {
    const offset = index - removed++;
    if (mark === '«') anchor = offset;
    else selections.push({ anchor: mark === cursor ? offset : anchor, head: offset });
    return '';
  });
  return { text, selections };
}

export function mark({ text, selections }, cursor = '|') {
  const marks = selections.flatMap(({ anchor, head }) =>
    anchor === head ? [insertion(head, cursor)] : [insertion(anchor, '«'), insertion(head, '»')],
  );
  return applyEdits(
    text,
    marks.sort((a, b) => a.start - b.start),
  );
}

/** Runs a command on marked text that is given these line breaks, and spells the result with `\n` again. */
export function apply(command, marked, lineBreak, dialect?) {
  // The other Lisps use the bar themselves.
  const cursor = dialect ? '‸' : '|';
  const before = unmark(marked.replaceAll('\n', lineBreak), cursor);
  const after = mark(revise(parse(before.text, dialect), before.selections, command) ?? before, cursor);
  return after
    .split(lineBreak)
    .map((line) => line.replace(/[\r\n]/g, '<wrong line break>'))
    .join('\n');
}
