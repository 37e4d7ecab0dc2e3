/** Mistakes in how `reduce` is called, which show only inside the function that it calls. */
import { sitesOf } from '../../../compiler/positions';
import { insertion } from '../../../syntax/editing/edits';
import { isSymbol, isVector, Sym, toArray, type Value } from '../../../values';
import {
  arglistsOf,
  argumentGiving,
  builtInName,
  type Call,
  callOf,
  type Evidence,
  type Explanation,
  isFunctionForm,
  namespaceOfOwner,
  written,
} from '../evidence';
import { advise } from '../rewrites';
import { writtenList } from '../source-nodes';

/** For each function that adds to a result, the empty result. */
const START_VALUES = new Map(
  Object.entries({
    '0': "+ +' - inc",
    '1': "* *'",
    '[]': 'conj into',
    '{}': 'assoc assoc-in update update-in',
  }).flatMap(([start, names]) => names.split(' ').map((name) => [name, start])),
);

/** The call of `reduce` that failed, or that called the function that did. */
function reductionOf(evidence: Evidence): Call | undefined {
  if (builtInName(evidence) === 'reduce') return evidence;
  const sites = sitesOf(evidence.error);
  const site = sites[sites.findIndex(({ form }) => form === evidence.form) + 1];
  const call = site && callOf(site.form, { ...site, namespace: namespaceOfOwner(site.owner) });
  return call && builtInName(call) === 'reduce' ? call : undefined;
}

function isResultSoFar(form: Value | undefined, reduction: Call): boolean {
  if (!(form instanceof Sym)) return false;
  const [reducer] = reduction.args;
  if (!isFunctionForm(reducer)) return arglistsOf(reducer, reduction).some(([name]) => name === form.name);
  return isSymbol(toArray(toArray(reducer).find(isVector) ?? null)[0] ?? null, form.name);
}

export function wrongReduction(evidence: Evidence): Explanation | undefined {
  const reduction = reductionOf(evidence);
  if (!reduction) return undefined;
  const { fault } = evidence.error;
  const isPassedByName = reduction === evidence;
  const operation = builtInName(isPassedByName ? { ...evidence, head: evidence.args[0] ?? null } : evidence);
  const start = START_VALUES.get(operation);
  if (start === undefined || (fault ? fault.kind !== 'cast' : !/^(Key must|Vector arg)/.test(evidence.message)))
    return undefined;
  const value = fault?.kind === 'cast' ? fault.value : undefined;
  const isNumeric = /\d/.test(start);
  const source = isNumeric && value !== undefined ? argumentGiving(value, evidence) : evidence.args[0];
  if (isPassedByName ? operation !== 'conj' : !isResultSoFar(source, reduction)) return undefined;
  if (value === null) {
    return {
      hint: `${written(source ?? null)} is what the function gave for the item before. Make it give the result so far in every branch: when gives nil, so use if.`,
    };
  }
  if (reduction.args.length !== 2) return undefined;
  const call = writtenList(reduction);
  const reducer = call?.args.at(0);
  return {
    span: reduction.span,
    ...advise(
      'With no start value, reduce takes the first item as the result so far.',
      call && reducer && { node: call.list, edits: [insertion(reducer.end, ` ${start}`)] },
    ),
  };
}
