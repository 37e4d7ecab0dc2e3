/** Names for what a refactoring introduces. */
import { tokenAt } from '../../../syntax/lexer';
import type { Node } from '../../../syntax/tree';
import { SPECIAL_FORMS } from '../../special-forms';
import { symbolsIn } from './nodes';

export function checkSymbol(name: string): void {
  const token = name === '' ? undefined : tokenAt(name, 0);
  const isReserved = /^(nil|true|false|&|%[\d&]*)$|#$|[./]|::|:$/.test(name) || SPECIAL_FORMS.has(name);
  if (token?.kind !== 'symbol' || token.end !== name.length || isReserved)
    throw new Error(`“${name}” cannot be a name here.`);
}

export function namesIn(forms: readonly Node[]): Set<string> {
  return new Set(forms.flatMap(symbolsIn).map(({ text }) => text));
}

/** The first of `name`, `name2`, `name3` and so on that is free. */
export function freshName(name: string, isTaken: (name: string) => boolean): string {
  let fresh = name;
  for (let count = 2; isTaken(fresh); count++) fresh = `${name}${count}`;
  return fresh;
}

/** The position of a parameter of `#(…)`, counted from 1. `%&` comes last. */
export function shorthandPosition(parameter: string): number {
  return parameter === '%&' ? Infinity : Number(parameter.slice(1) || 1);
}

/** A name for a parameter of `#(…)` that is none of those taken. */
export function nameForShorthand(parameter: string, taken: ReadonlySet<string>): string {
  const position = shorthandPosition(parameter);
  return freshName(position === Infinity ? 'more' : ('xyz'[position - 1] ?? `arg${position}`), (name) =>
    taken.has(name),
  );
}
