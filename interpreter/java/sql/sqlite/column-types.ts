/** The JDBC type of a result's column, which follows from both its declared type and the cell in the current row. */
import { TYPES } from '../constants';
import { fitsInt } from './cells';
import type { Cell } from './database';
import type { Column } from './query';

type Kind = 'INTEGER' | 'FLOAT' | 'TEXT' | 'BLOB';

/** Each JDBC type, with the kinds of cell that it covers and the declared types that mean it. */
const DECLARED_TYPES: readonly (readonly [type: number, kinds: readonly Kind[], declared: RegExp])[] = [
  [TYPES.BOOLEAN, ['INTEGER'], /^BOOLEAN$/],
  [TYPES.TINYINT, ['INTEGER'], /^TINYINT$/],
  [TYPES.SMALLINT, ['INTEGER'], /^(SMALLINT|INT2)$/],
  [TYPES.BIGINT, ['INTEGER'], /^(BIGINT|INT8|UNSIGNED BIG INT)$/],
  [TYPES.INTEGER, [], /^(INT|INTEGER|MEDIUMINT)$/],
  [TYPES.DATE, ['INTEGER', 'TEXT'], /^DATE(TIME)?$/],
  [TYPES.TIMESTAMP, ['INTEGER', 'TEXT'], /^TIMESTAMP$/],
  [TYPES.DECIMAL, ['FLOAT'], /^DECIMAL$/],
  [TYPES.DOUBLE, ['FLOAT'], /^DOUBLE( PRECISION)?$/],
  [TYPES.NUMERIC, ['FLOAT'], /^NUMERIC$/],
  [TYPES.REAL, ['FLOAT'], /^REAL$/],
  [TYPES.FLOAT, [], /^FLOAT$/],
  [TYPES.CHAR, ['TEXT'], /^(N?CHAR|(NATIVE )?CHARACTER)$/],
  [TYPES.CLOB, ['TEXT'], /^CLOB$/],
  [TYPES.VARCHAR, [], /^(N?VARCHAR|VARYING CHARACTER|TEXT)$/],
  [TYPES.BINARY, ['BLOB'], /^BINARY$/],
  [TYPES.BLOB, [], /^BLOB$/],
];

const TYPE_OF_KIND = { INTEGER: TYPES.INTEGER, FLOAT: TYPES.FLOAT, TEXT: TYPES.VARCHAR, BLOB: TYPES.BLOB };

function kindOf(cell: NonNullable<Cell>): Kind {
  if (cell instanceof Uint8Array) return 'BLOB';
  return typeof cell === 'bigint' ? 'INTEGER' : typeof cell === 'number' ? 'FLOAT' : 'TEXT';
}

export function typeNameOf({ type }: Column, cell: Cell): string {
  return type?.replace(/\(.*/s, '').toUpperCase() ?? (cell === null ? 'NUMERIC' : kindOf(cell));
}

export function jdbcTypeOf(column: Column, cell: Cell): number {
  const name = typeNameOf(column, cell);
  const declared = DECLARED_TYPES.find(
    ([, kinds, names]) => names.test(name) && (cell === null || kinds.includes(kindOf(cell))),
  );
  if (declared || cell === null) return declared?.[0] ?? TYPES.NUMERIC;
  return typeof cell === 'bigint' && !fitsInt(cell) ? TYPES.BIGINT : TYPE_OF_KIND[kindOf(cell)];
}

/** The numbers in a declared type such as `DECIMAL(10,2)`. */
export function sizeOf({ type }: Column): { precision: number; scale: number } {
  const [, precision = 0, scale = 0] = /\(\s*(\d+)\s*(?:,\s*(\d+))?/.exec(type ?? '') ?? [];
  return { precision: Number(precision), scale: Number(scale) };
}
