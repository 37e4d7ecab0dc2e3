/** The files that use a var, and what cannot be known of them. */
import type { Atom } from '../../syntax/tree';
import { cautionsFor, doubtsIn } from '../queries/rename-doubts';
import { RenameGroup } from '../queries/rename-group';
import { RenameSites } from '../queries/rename-sites';
import type { RenameSource } from '../queries/rename';
import { Code, type VarName } from './code/code';
import { declarationOf, withSpace } from './code/top-level';
import { callItems, withMeta } from './code/nodes';
import type { Outcome } from './refactoring';
import { swap, type Swap } from './rewriting/layout';

export interface Users extends Required<Pick<Outcome, 'cautions' | 'leftOut'>> {
  /** The files that may be changed, with the file in hand first. Not all of them use the var. */
  readonly files: readonly Code[];
}

/** A file that mentions the var and does not balance stops everything, since its uses cannot be found. */
export function usersOf(code: Code, vars: readonly VarName[], others: readonly RenameSource[]): Users {
  const sources = [{ analysis: code.analysis, lock: undefined }, ...others];
  const codes = [code, ...others.map(({ analysis }) => new Code(code.codebase, analysis))];
  const sites = sources.map(({ analysis }) => new RenameSites(analysis));
  const groups = vars.map(({ namespace, name }) => new RenameGroup({ kind: 'var', namespace, name }, name, sites));
  const leftOut = sources.flatMap(({ lock }, at) => {
    const { file } = codes[at];
    const doubts = groups.flatMap((group) => doubtsIn(sites[at], group));
    const isUser = vars.some((named) => codes[at].mentionsOf(named).length > 0);
    if (lock !== undefined) return isUser || doubts.length > 0 ? { file, reason: lock } : [];
    if (isUser) codes[at].checkBalance();
    return doubts.length > 0 ? { file, reason: `${sites[at].linesOf(doubts)}, where the name may mean the same` } : [];
  });
  return {
    files: codes.filter((each, at) => sources[at].lock === undefined && each.tree.problems.length === 0),
    leftOut,
    cautions: [...new Set(groups.flatMap((group) => cautionsFor(sites, group, group.name)))],
  };
}

/** Takes the names out of the `declare` forms that they are in. */
export function undeclaring(code: Code, symbols: readonly Atom[]): Swap[] {
  const declarations = new Set(symbols.flatMap((symbol) => declarationOf(code, symbol) ?? []));
  const gone = new Set(symbols.map(withMeta));
  return [...declarations].flatMap((declaration) => {
    const items = callItems(declaration);
    if (items.slice(1).every((name) => gone.has(name)) && declaration.parent.kind === 'root')
      return swap(withSpace(code, declaration));
    return items.flatMap((name, at) => (gone.has(name) ? swap({ start: items[at - 1].end, end: name.end }) : []));
  });
}
