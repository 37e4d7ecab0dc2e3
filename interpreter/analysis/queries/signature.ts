/** The parameters of the call that the cursor is in. */
import { hasLineBreak } from '../../syntax/lines';
import { formsOf, parse } from '../../syntax/tree';
import { formsAround, headName, splitName, type Form } from '../forms';
import { scopeAt, type Target } from '../model';
import { describe, type Description, type Viewpoint } from './describe';

export interface Signature {
  /** It has no arglists for a var whose parameters the text does not show. Its title is then the var's full name. */
  readonly description: Description;
  /** The parameters of the arity that fits the call best, `&` included. */
  readonly parameters: readonly string[];
  /** The index of the parameter at the cursor. It is past the end if there is none. */
  readonly active: number;
  /** Whether the cursor is on the line where the call begins. */
  readonly isOnFirstLine: boolean;
}

function parametersOf(arglist: string): string[] {
  const vector = formsOf(parse(arglist)).at(0);
  return vector && 'children' in vector ? formsOf(vector).map(({ start, end }) => arglist.slice(start, end)) : [];
}

/** What is said of a var that only the running program may know. */
function unseenVar({ analysis, offset }: Viewpoint, head: Form, target: Target | undefined): Description | undefined {
  if (target && target.kind !== 'var') return undefined;
  const scope = scopeAt(analysis, offset);
  const { qualifier = scope.name, name } = splitName(head.text);
  const title = target ? `${target.namespace}/${target.name}` : `${scope.namespaceFor(qualifier)}/${name}`;
  return { title, kind: 'var', callName: name, arglists: [] };
}

/** `liveArglists` are those that the running program has for a var that has none in the text. */
export function signatureAt(viewpoint: Viewpoint, liveArglists: readonly string[] = []): Signature | undefined {
  const { analysis, offset } = viewpoint;
  const list = formsAround(analysis.forms, offset).findLast((form) => headName(form) !== undefined);
  const head = list?.items[0];
  if (!list || !head || offset <= head.end) return undefined;
  const named = analysis.occurrences.filter(({ start, end }) => head.start <= start && end <= head.end);
  const target = (named.findLast((each) => each.target.kind !== 'class') ?? named.at(0))?.target;
  const written = target && describe({ ...viewpoint, offset: head.end }, target);
  const unseen = written?.arglists.length ? undefined : unseenVar(viewpoint, head, target);
  const description = unseen ? { ...unseen, arglists: liveArglists } : written;
  if (!description || (!unseen && description.arglists.length === 0)) return undefined;

  const threaded = analysis.calls.find(({ start }) => start === list.start)?.threaded;
  const index = list.items.filter(({ end }) => end < offset).length - 1 + Number(threaded === 'first');
  const count = Math.max(
    index + 1 + Number(threaded === 'last'),
    list.items.length - 1 + Number(threaded !== undefined),
  );
  const arities = description.arglists.map(parametersOf);
  const parameters = arities.find((names) => names.includes('&') || names.length >= count) ?? arities.at(-1) ?? [];
  const rest = parameters.indexOf('&');
  return {
    description,
    parameters,
    isOnFirstLine: !hasLineBreak(analysis.text, list.start, offset),
    active: rest >= 0 && index >= rest ? rest + 1 : index,
  };
}
