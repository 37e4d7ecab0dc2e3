/** What the driver must know of SQL that the binding does not tell: where statements end, and what parameters they have. */

const TOKEN =
  /--[^\n]*|\/\*[^]*?(?:\*\/|$)|'[^']*'?|"[^"]*"?|`[^`]*`?|\[[^\]]*\]?|\?\d*|[:@$]?[\w\u0080-\uffff][\w$\u0080-\uffff]*|\S/g;

export interface Placeholder {
  /** As it is written: `?`, `?2` or `:name`. */
  readonly text: string;
  readonly offset: number;
  /** The parameter that it stands for, from 1. */
  readonly number: number;
}

export interface SqlStatement {
  readonly text: string;
  /** Its first word, in lower case. */
  readonly verb: string;
  /** Whether it only reads, so that its rows can be fetched as they are wanted. */
  readonly isQuery: boolean;
  readonly placeholders: readonly Placeholder[];
  readonly parameterCount: number;
}

function statementOf(script: string, tokens: readonly RegExpExecArray[]): SqlStatement {
  const [first, last] = [tokens[0], tokens[tokens.length - 1]];
  const numbersOfNames = new Map<string, number>();
  const placeholders: Placeholder[] = [];
  let parameterCount = 0;
  for (const { 0: text, index } of tokens) {
    if (!/^(\?|[:@$].)/.test(text)) continue;
    const number = (text[0] === '?' ? Number(text.slice(1)) : numbersOfNames.get(text)) || parameterCount + 1;
    numbersOfNames.set(text, number);
    parameterCount = Math.max(parameterCount, number);
    placeholders.push({ text, number, offset: index - first.index });
  }
  const verb = first[0].toLowerCase();
  const isQuery = /^(select|values|with)$/.test(verb) && !tokens.some(([word]) => /^returning$/i.test(word));
  return { text: script.slice(first.index, last.index + last[0].length), verb, isQuery, placeholders, parameterCount };
}

/** The statements in the body of a trigger end in semicolons too, so a trigger goes on until `; END`. */
function isInTrigger(tokens: readonly RegExpExecArray[]): boolean {
  const words = (some: readonly RegExpExecArray[]): string => some.map(([word]) => word).join(' ');
  const isTrigger = /^(explain )?create (temp |temporary )?trigger /i.test(words(tokens.slice(0, 5)));
  return isTrigger && !/^; end$/i.test(words(tokens.slice(-2)));
}

export function statementsIn(script: string): SqlStatement[] {
  const groups: RegExpExecArray[][] = [[]];
  // An editor may have saved the script with a byte order mark, which SQLite takes for a space.
  const text = script.replace(/^\ufeff/, ' ');
  for (const token of text.matchAll(TOKEN)) {
    if (token[0].startsWith('--') || token[0].startsWith('/*')) continue;
    const tokens = groups[groups.length - 1];
    if (token[0] === ';' && !isInTrigger(tokens)) groups.push([]);
    else tokens.push(token);
  }
  return groups.filter((tokens) => tokens.length > 0).map((tokens) => statementOf(text, tokens));
}

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;
