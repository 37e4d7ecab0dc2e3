import { Condition } from '../../../interpreter/protocol/rows';
import * as v from 'valibot';

const TERM = /(?:("[^"]*"|[^\s"<>=!]+)\s*(!=|<=|>=|[=<>])\s*)?(?:"([^"]*)"?|(\S+)|$)/g;

/** Reads `tea price > 2.5 name = "green tea"`. A column's name may go without its colon or quotes. */
export function conditionsOf(typed: string, columns: readonly string[]): Condition[] {
  const bare = (name: string): string => name.replace(/^:|^"|"$/g, '').toLowerCase();
  return [...typed.matchAll(TERM)].flatMap(([, name, test, quoted, word]: (string | undefined)[]): Condition[] => {
    const text = quoted ?? word;
    // A condition that is still being typed leaves out no row.
    if (text === undefined) return [];
    if (name === undefined) return [{ test: 'contains', text }];
    const column = columns.find((each) => each === name) ?? columns.find((each) => bare(each) === bare(name));
    if (column === undefined) throw new Error(`There is no column ${name}.`);
    return [v.parse(Condition, { column, test, text })];
  });
}
