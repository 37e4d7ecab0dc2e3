/** Applies every refactoring at many places of a project, each on top of the others, so that its tests can judge them. */
import type { Codebase } from '../../../../interpreter/analysis/codebase';
import { REFACTORINGS } from '../../../../interpreter/analysis/refactorings/catalogue';
import { Code } from '../../../../interpreter/analysis/refactorings/code/code';
import { NotApplicable } from '../../../../interpreter/analysis/refactorings/refactoring';
import { applyEdits } from '../../../../interpreter/syntax/editing/edits';
import { descendants, headOf, isList, parse } from '../../../../interpreter/syntax/tree';

export interface Project {
  codebase: Codebase;
  /** The files in which the cursor is put. */
  subjects: () => string[];
  /** Undefined deletes the file. */
  write: (file: string, text: string | undefined) => void;
}

const listsOf = (code: Code, test = (_head: string, _node) => true) =>
  [...descendants(code.tree)]
    .filter((node) => isList(node) && test(headOf(node)?.text ?? '', node))
    .map(({ start }) => start);
const namesOf = (code: Code, role: string, kind: string) =>
  code.analysis.occurrences
    .filter(
      (each) =>
        each.role === role && each.target.kind === kind && (kind === 'local' || code.factsOf(each.target, each)?.site),
    )
    .map(({ start }) => start);
const calls = (code: Code) => listsOf(code);
const threads = (code: Code) => listsOf(code, (head) => /^->>?$/.test(head));
const definitions = (code: Code) => namesOf(code, 'definition', 'var');

/** Each pass has its name, its refactoring, and the places of a file where it is tried. */
const PASSES: [string, string, (code: Code) => number[]][] = [
  ['inline a local', 'inline', (code) => namesOf(code, 'definition', 'local')],
  ['inline a call', 'inline', (code) => namesOf(code, 'use', 'var')],
  ['inline a function', 'inline', definitions],
  ['move a var', 'moveVars', definitions],
  ['toggle private', 'togglePrivate', definitions],
  ['unwind', 'unwind', threads],
  ['unwind all', 'unwindAll', threads],
  ['fn to #()', 'fnToShorthand', (code) => listsOf(code, (head) => head === 'fn')],
  ['#() to fn', 'shorthandToFn', (code) => listsOf(code, (_, node) => node.opener === '#(')],
  ['extract a function', 'extractFunction', calls],
  ['extract a binding', 'extractBinding', calls],
  ['thread first', 'threadFirst', calls],
  ['thread first all', 'threadFirstAll', calls],
  ['thread last', 'threadLast', calls],
  ['thread last all', 'threadLastAll', calls],
  ['clean ns', 'cleanNs', () => [0]],
  [
    'rename a namespace',
    'renameNamespace',
    (code) =>
      code.analysis.definitions.filter(({ kind }) => kind === 'namespace').map(({ nameSpan }) => nameSpan.start),
  ],
];

const commentsIn = (text: string) => parse(text).comments.map(({ start, end }) => text.slice(start, end));

/** Tries each refactoring at up to `limit` places, spread evenly. One that shows a caution is counted and not applied. */
export function applyEverywhere({ codebase, subjects, write }: Project, limit: number, log = (_line: string) => {}) {
  const counts: Record<string, { applied: number; refused: number; cautioned: number }> = {};
  const codeOf = (file: string) => new Code(codebase, codebase.analysisOf(file));
  let serial = 0;

  function apply(id: string, code: Code, start: number): 'applied' | 'cautioned' {
    const { question, concerns, plan } = REFACTORINGS[id](code, { start, end: start });
    const own = question?.suggestion;
    const existing = serial++ % 2 === 0 ? question?.choices?.at(serial % question.choices.length) : undefined;
    const answer =
      id === 'moveVars'
        ? (existing ?? `${own}-part${serial % 3}`)
        : id === 'renameNamespace'
          ? `${own}-renamed`
          : (own ?? '');
    const concerned = codebase
      .editableFiles()
      .filter((file) => file !== code.file && concerns?.some((word) => codebase.textOf(file)?.includes(word)));
    const {
      title,
      changes,
      moves = [],
      cautions = [],
      leftOut = [],
    } = plan(
      answer,
      concerned.map((file) => ({ analysis: codebase.analysisOf(file) })),
    );
    if (leftOut.length > 0 || cautions.some((each) => !each.includes('becomes public'))) return 'cautioned';
    const texts = changes.map(({ text, edits }) => applyEdits(text, edits));
    const kept = texts.flatMap(commentsIn);
    const lost = changes.flatMap(({ text }) => commentsIn(text)).find((comment) => !kept.includes(comment));
    if (lost) throw new RangeError(`${title} at ${code.placeOf({ start, end: start })} loses ${lost}`);
    log(`applied ${id} ${code.placeOf({ start, end: start })}: ${title}`);
    changes.forEach(({ file }, at) => write(file, texts[at]));
    for (const { from, to } of moves) {
      write(to, codebase.textOf(from));
      write(from, undefined);
    }
    return 'applied';
  }

  for (const [name, id, placesIn] of PASSES) {
    const count = (counts[name] = { applied: 0, refused: 0, cautioned: 0 });
    const places = subjects().flatMap((file) => placesIn(codeOf(file)).map((_, index) => ({ file, index })));
    // Going from the end, and counting the places afresh, keeps the earlier ones in their order.
    const stride = Math.max(1, places.length / limit);
    for (let at = places.length - 1 - (serial % Math.ceil(stride)); at >= 0; at -= stride) {
      const { file, index } = places[Math.floor(at)];
      const code = codeOf(file);
      const start = placesIn(code).at(index);
      try {
        if (start !== undefined) count[apply(id, code, start)]++;
      } catch (error) {
        if (error.constructor !== Error && !(error instanceof NotApplicable)) throw error;
        if (error instanceof NotApplicable) continue;
        count.refused++;
        log(`refused ${id} ${code.placeOf({ start, end: start })}: ${error.message}`);
      }
    }
  }
  return counts;
}
