/** The helper's namespaces. Compiling takes the server a while, so each is sent when it is first needed. */
import type { InsightKind } from '../../../interpreter/insight-protocol';
import evaluation from './helper/evaluation.clj';
import failures from './helper/failures.clj';
import printing from './helper/printing.clj';
import queries from './helper/queries.clj';
import wire from './helper/wire.clj';

export interface Part {
  readonly name: string;
  readonly source: string;
}

function parts(sources: Record<string, string>): Part[] {
  return Object.entries(sources).map(([name, source]) => ({ name, source }));
}

export const FIRST_PARTS = parts({ wire, printing, failures, evaluation, queries });

export function partsFor(_: InsightKind): Part[] {
  return [];
}
