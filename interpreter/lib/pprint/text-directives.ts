/** The `cl-format` directives that come down to a piece of text. */
import {
  absolute,
  arithmeticError,
  BigDecimal,
  CHARACTER_NAMES,
  Double,
  equiv,
  isInteger,
  isNumber,
  printString,
  textOf,
  toBigDecimal,
  toBigInt,
  toInt,
  type Value,
} from '../../values';
import { exponentialText, type ExponentFormat, fixedText, generalText, moneyText, repeated } from './float-text';
import type { Call } from './format-call';
import { cardinal, digitGroups, digitsInBase, numberInPrintBase, ordinal, roman } from './integer-text';
import { prettyOut } from './layout';

/** Finds the least width that holds `needed`, going up from `least` in steps. */
export function steppedWidth(needed: number, least: number, step: number): number {
  if (needed <= least) return least;
  if (step === 0) throw arithmeticError('Divide by zero');
  return least + Math.ceil((needed - least) / step) * step;
}

function printed(value: Value, isReadable: boolean): string {
  return (
    numberInPrintBase(value) ??
    (isInteger(value) ? textOf(value) : printString(value, isReadable ? {} : { readably: false }))
  );
}

function padded(call: Call, isReadable: boolean): string {
  const text = printed(call.args.take(), isReadable);
  const width = steppedWidth(call.number(0) ?? 0, text.length + (call.number(2) ?? 0), call.number(1) ?? 1);
  const padding = repeated(call.character(3) ?? ' ', width - text.length);
  return call.at ? padding + text : text + padding;
}

function isWhole(value: Value): boolean {
  if (value instanceof Double) return Number.isInteger(value.value);
  return isInteger(value) || (value instanceof BigDecimal && value.scale <= 0);
}

/** The directive's parameters for the integer start at the index `from`. */
function integerText(call: Call, base: number, from = 0): string {
  const value = call.args.take();
  const field = (text: string): string => text.padStart(call.number(from) ?? 0, call.character(from + 1) ?? ' ');
  if (!isWhole(value)) return field(printed(value, false));
  const whole = toBigInt(value instanceof Double ? toBigDecimal(value) : value);
  const digits = digitsInBase(absolute(whole), base);
  const grouped = call.colon
    ? digitGroups(digits, call.number(from + 3) ?? 3).join(call.character(from + 2) ?? ',')
    : digits;
  if (whole < 0n) return field(`-${grouped}`);
  return field(call.at ? `+${grouped}` : grouped);
}

function radixText(call: Call): string {
  const base = call.number(0);
  if (base !== null) return integerText(call, base, 1);
  const given = call.args.take();
  if (call.at && !isNumber(given)) return printed(given, false);
  const value = toBigInt(given);
  if (call.at) return roman(value, call.colon);
  return call.colon ? ordinal(value) : cardinal(value);
}

function pluralEnding({ args, colon, at }: Call): string {
  if (colon) args.moveTo(args.position - 1);
  const [singular, plural] = at ? ['y', 'ies'] : ['', 's'];
  return equiv(args.take(), 1) ? singular : plural;
}

/** Spells a character's name, such as `Space` or `Meta-Control-A`. */
function spelledCharacter(code: number): string {
  const plain = code & 0x7f;
  const meta = code & 0x80 ? 'Meta-' : '';
  const name = plain === 12 ? undefined : CHARACTER_NAMES.get(String.fromCharCode(plain));
  if (name) return meta + name[0].toUpperCase() + name.slice(1);
  return (
    meta + (plain < 32 || plain === 127 ? `Control-${String.fromCharCode(plain ^ 64)}` : String.fromCharCode(plain))
  );
}

function characterText(call: Call): string {
  const value = call.args.take();
  if (call.colon) return spelledCharacter(toInt(value));
  const notation = call.at ? call.character(0) : null;
  if (notation === 'o') return `\\o${toInt(value).toString(8).padStart(3, '0')}`;
  return notation === 'u' ? `\\u${toInt(value).toString(16).padStart(4, '0')}` : printed(value, call.at);
}

function exponentFormat(call: Call): ExponentFormat {
  return {
    width: call.number(0),
    decimals: call.number(1),
    exponentWidth: call.number(2),
    scale: call.number(3) ?? 1,
    overflow: call.character(4),
    padding: call.character(5) ?? ' ',
    exponentMark: call.character(6) ?? 'E',
    showsPlus: call.at,
  };
}

function tabulation(call: Call): string {
  const { column } = prettyOut();
  const [stop, step] = [call.number(0) ?? 1, call.number(1) ?? 1];
  if (call.at) return repeated(' ', (step > 0 ? steppedWidth(column + stop, 0, step) : column + stop) - column);
  return repeated(' ', (step === 0 ? stop : steppedWidth(column + 1, stop, step)) - column);
}

export const TEXT_DIRECTIVES: Readonly<Record<string, ((call: Call) => string) | undefined>> = {
  A: (call) => padded(call, false),
  S: (call) => padded(call, true),
  D: (call) => integerText(call, 10),
  B: (call) => integerText(call, 2),
  O: (call) => integerText(call, 8),
  X: (call) => integerText(call, 16),
  R: radixText,
  P: pluralEnding,
  C: characterText,
  F: (call) =>
    fixedText(call.args.take(), {
      width: call.number(0),
      decimals: call.number(1),
      scale: call.number(2) ?? 0,
      overflow: call.character(3),
      padding: call.character(4) ?? ' ',
      showsPlus: call.at,
    }),
  E: (call) => exponentialText(call.args.take(), exponentFormat(call)),
  G: (call) => generalText(call.args.take(), exponentFormat(call)),
  $: (call) =>
    moneyText(call.args.take(), {
      decimals: call.number(0) ?? 2,
      wholeDigits: call.number(1) ?? 1,
      width: call.number(2) ?? 0,
      padding: call.character(3) ?? ' ',
      showsPlus: call.at,
      padsAfterSign: call.colon,
    }),
  '%': (call) => repeated('\n', call.number(0) ?? 1),
  '|': (call) => repeated('\f', call.number(0) ?? 1),
  '~': (call) => repeated('~', call.number(0) ?? 1),
  '\n': (call) => (call.at ? '\n' : ''),
  T: tabulation,
};
