/** Where completion is asked for, and what it gives. */
import type { TextEdit } from '../../syntax/editing/edits';
import { tokens, type Token } from '../../syntax/lexer';
import { formsAround, type Form } from '../forms';
import { scopeAt, type Target } from '../model';
import type { NamespaceScope } from '../state/namespace-scope';
import type { Viewpoint } from './describe';

export type CandidateKind =
  'local' | 'function' | 'macro' | 'special-form' | 'value' | 'namespace' | 'keyword' | 'class' | 'member';

export interface Candidate {
  /** This text replaces the whole of what has been typed. */
  readonly text: string;
  readonly kind: CandidateKind;
  readonly detail?: string;
  /** The thing whose documentation is shown beside the candidate. */
  readonly target?: Target;
  /** The edit that adds the `require` which the candidate needs. */
  readonly edit?: TextEdit;
}

export interface Place extends Viewpoint {
  readonly scope: NamespaceScope;
  /** What has been typed of the name, and where that begins. */
  readonly prefix: string;
  readonly start: number;
  /** The `^`, `'` or the like that stands right before it. */
  readonly marker: string | undefined;
  /** The collections that the cursor is in, innermost first. */
  readonly enclosing: readonly Form[];
  /** How many items of the innermost come before the name. */
  readonly index: number;
}

const COLLECTIONS: ReadonlySet<Form['kind']> = new Set(['list', 'vector', 'map', 'set', 'shorthand-fn']);

/** Gives undefined in a string, a comment, a number or the like. */
export function placeAt(viewpoint: Viewpoint): Place | undefined {
  const { analysis, offset } = viewpoint;
  const { text, forms } = analysis;
  const enclosing = formsAround(forms, offset)
    .filter(({ kind }) => COLLECTIONS.has(kind))
    .reverse();
  const siblings = enclosing.at(0)?.items ?? forms;
  // Metadata and discarded forms are not among the forms, so the name is found by lexing from the last of those.
  const from = siblings.findLast(({ end }) => end < offset)?.end ?? enclosing.at(0)?.start ?? 0;
  let [before, last]: (Token | undefined)[] = [];
  for (const token of tokens(text, from)) {
    if (token.start >= offset) break;
    [before, last] = [last, token];
  }
  const isName = last?.kind === 'symbol' || last?.kind === 'keyword';
  const marker = isName ? before : last;
  const isMarked = marker?.kind === 'prefix' || marker?.kind === 'meta';
  const isTag = isMarked && /^#[^'^]/.test(text.slice(marker.start, marker.end));
  if (last && !isName && (isMarked ? isTag : !['space', 'open', 'close'].includes(last.kind))) return undefined;

  const start = last && isName ? last.start : offset;
  return {
    ...viewpoint,
    scope: scopeAt(analysis, offset),
    prefix: text.slice(start, offset),
    start,
    marker: isMarked ? text.slice(marker.start, marker.end) : undefined,
    enclosing,
    index: siblings.filter(({ end }) => end <= start).length,
  };
}
