/** How Java's values become SQLite's five kinds of cell, and how they are read back. */
import {
  BigDecimal,
  boxedInt,
  byteArray,
  bytesOf,
  classNamed,
  classOf,
  construct,
  Double,
  doubleText,
  doubleToLong,
  invokeMethod,
  type Long,
  longOf,
  toLong,
  toThrowable,
  type Value,
} from '../../../values';
import { JavaDate } from '../../dates/date';
import { isArrayOf } from '../../io/opening';
import { javaText } from '../../lang/object';
import { sqlError } from '../exceptions';
import type { Cell, Database } from './database';
import type { Settings } from './settings';

const DAY_MS = 86_400_000;
const JULIAN_DAY_OF_1970 = 2_440_587.5;
const STORED_AS_INTEGER = new Set(['java.lang.Long', 'java.lang.Integer', 'java.lang.Short']);

function dateFormat({ datePattern }: Settings, calendar: Value): Value {
  const format = construct(classNamed('java.text.SimpleDateFormat'), datePattern);
  if (calendar !== null) invokeMethod(format, 'setTimeZone', invokeMethod(calendar, 'getTimeZone'));
  return format;
}

function cellOfDate(date: JavaDate, settings: Settings, calendar: Value): Cell {
  if (settings.dateClass === 'text') return javaText(invokeMethod(dateFormat(settings, calendar), 'format', date));
  if (settings.dateClass === 'real') return Number(date.time) / DAY_MS + JULIAN_DAY_OF_1970;
  return BigInt(date.time) / BigInt(settings.millisecondsPerDateUnit);
}

/** What has no kind of its own is stored as its text. */
export function cellOf(value: Value, settings: Settings, calendar: Value = null): Cell {
  if (value === null || typeof value === 'string') return value;
  if (typeof value === 'boolean') return BigInt(value);
  if (value instanceof Double) return value.value;
  if (value instanceof JavaDate) return cellOfDate(value, settings, calendar);
  if (isArrayOf('byte', value)) return Uint8Array.from(bytesOf(value));
  return STORED_AS_INTEGER.has(classOf(value).name) ? BigInt(toLong(value)) : javaText(value);
}

export const fitsInt = (cell: bigint): boolean => BigInt.asIntN(32, cell) === cell;

export function objectOf(cell: Cell): Value {
  if (typeof cell === 'bigint') return fitsInt(cell) ? boxedInt(Number(cell)) : longOf(cell);
  if (typeof cell === 'number') return new Double(cell);
  return cell instanceof Uint8Array ? byteArray(cell) : cell;
}

export function textOf(cell: Cell, database: Database): string | null {
  if (cell === null) return null;
  if (typeof cell === 'number') return String(database.ask("select format('%!.15g', ?)", cell));
  return cell instanceof Uint8Array ? Buffer.from(cell).toString() : String(cell);
}

export function integerOf(cell: Cell, database: Database): bigint {
  if (cell === null || typeof cell === 'bigint') return cell ?? 0n;
  return BigInt(typeof cell === 'number' ? doubleToLong(cell) : String(database.ask('select cast(? as int)', cell)));
}

export const realOf = (cell: Cell, database: Database): number =>
  Number(cell === null || typeof cell === 'number' ? cell : database.ask('select cast(? as real)', cell));

export function bytesOfCell(cell: Cell, database: Database): Value {
  if (cell === null) return null;
  return byteArray(cell instanceof Uint8Array ? cell : Buffer.from(textOf(cell, database) ?? ''));
}

export function decimalOf(cell: Cell, database: Database): BigDecimal | null {
  const text = typeof cell === 'number' ? doubleText(cell) : textOf(cell, database);
  try {
    return text === null ? null : BigDecimal.parse(text);
  } catch {
    throw sqlError(`Bad value for type BigDecimal : ${text}`);
  }
}

/** The milliseconds since 1970. `noun` names what was asked for, in the message of an error. */
export function timeOfCell(cell: NonNullable<Cell>, database: Database, calendar: Value, noun: string): Long {
  const { settings } = database;
  if (typeof cell === 'number') return Math.round((cell - JULIAN_DAY_OF_1970) * DAY_MS);
  if (typeof cell !== 'string') return longOf(integerOf(cell, database) * BigInt(settings.millisecondsPerDateUnit));
  // SQLite's own CURRENT_TIMESTAMP has no fraction.
  const text = settings.datePattern.endsWith('.SSS') && /:\d\d$/.test(cell) ? `${cell}.000` : cell;
  try {
    return toLong(invokeMethod(invokeMethod(dateFormat(settings, calendar), 'parse', text), 'getTime'));
  } catch (caught) {
    throw sqlError(`Error parsing ${noun}`, toThrowable(caught));
  }
}
