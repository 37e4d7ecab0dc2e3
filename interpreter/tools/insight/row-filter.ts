/** Tests a row against the conditions of a table's filter, without running the program's code. */
import type { Condition } from '../../protocol/rows';
import { isNumber, preview, toDouble, type Value } from '../../values';
import { cellOf } from './columns';
import { dateTextOf } from './parts';

/** A nested value is searched this far. */
const MAX_TEXT_LENGTH = 1000;

const ORDERS: Record<Exclude<Condition['test'], 'contains'>, number[]> = {
  '=': [0],
  '!=': [-1, 1],
  '<': [-1],
  '<=': [-1, 0],
  '>': [1],
  '>=': [0, 1],
};

/** A keyword may be typed without its colon, and an instant without its tag. */
const bare = (text: string): string => text.replace(/^:|^#\w+ "|"$/g, '');

const textOf = (cell: Value): string =>
  (typeof cell === 'string' ? cell : (dateTextOf(cell) ?? bare(preview(cell, MAX_TEXT_LENGTH)))).toLowerCase();

const orderOf = <Item>(a: Item, b: Item): number => (a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN);

function cellTest({ test, text }: Condition): (cell: Value) => boolean {
  const wanted = bare(text).toLowerCase();
  if (test === 'contains') return (cell) => cell !== null && textOf(cell).includes(wanted);
  const number = text.trim() === '' ? NaN : Number(text);
  return (cell) => {
    if (cell === null && test !== '=' && test !== '!=') return false;
    const isNumeric = isNumber(cell) && !Number.isNaN(number);
    return ORDERS[test].includes(isNumeric ? orderOf(toDouble(cell), number) : orderOf(textOf(cell), wanted));
  };
}

export function rowTest(
  conditions: readonly Condition[],
  columns: ReadonlyMap<string, Value>,
): (row: Value) => boolean {
  const tests = conditions.map((condition) => {
    const keys = [...columns].flatMap(([name, key]) => ((condition.column ?? name) === name ? [key] : []));
    const passes = cellTest(condition);
    return (row: Value): boolean => keys.some((key) => passes(cellOf(row, key) ?? null));
  });
  return (row) => tests.every((test) => test(row));
}
