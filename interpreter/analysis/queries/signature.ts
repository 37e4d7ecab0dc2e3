/** The parameters of the call that the cursor is in. */
import { hasLineBreak } from '../../syntax/lines';
import { formsOf, parse } from '../../syntax/tree';
import { formsAround, headName } from '../forms';
import { describe, type Description, type Viewpoint } from './describe';

export interface Signature {
  readonly description: Description;
  /** Those of the arity that fits the call best, `&` among them. */
  readonly parameters: readonly string[];
  /** The index of the one that the cursor is at. It is past the end if there is none. */
  readonly active: number;
  /** Whether the cursor is on the line where the call begins. */
  readonly isOnFirstLine: boolean;
}

function parametersOf(arglist: string): string[] {
  const vector = formsOf(parse(arglist)).at(0);
  return vector && 'children' in vector ? formsOf(vector).map(({ start, end }) => arglist.slice(start, end)) : [];
}

export function signatureAt(viewpoint: Viewpoint): Signature | undefined {
  const { analysis, offset } = viewpoint;
  const list = formsAround(analysis.forms, offset).findLast((form) => headName(form) !== undefined);
  const head = list?.items[0];
  if (!list || !head || offset <= head.end) return undefined;
  const named = analysis.occurrences.filter(({ start, end }) => head.start <= start && end <= head.end);
  const target = (named.findLast((each) => each.target.kind !== 'class') ?? named.at(0))?.target;
  const description = target && describe(viewpoint, target);
  if (!description || description.arglists.length === 0) return undefined;

  const threaded = analysis.calls.find(({ start }) => start === list.start)?.threaded;
  const index = list.items.filter(({ end }) => end < offset).length - 1 + Number(threaded === 'first');
  const count = Math.max(
    index + 1 + Number(threaded === 'last'),
    list.items.length - 1 + Number(threaded !== undefined),
  );
  const arities = description.arglists.map(parametersOf);
  const parameters =
    arities.find((names) => names.includes('&') || names.length >= count) ?? arities[arities.length - 1];
  const rest = parameters.indexOf('&');
  return {
    description,
    parameters,
    isOnFirstLine: !hasLineBreak(analysis.text, list.start, offset),
    active: rest >= 0 && index >= rest ? rest + 1 : index,
  };
}
