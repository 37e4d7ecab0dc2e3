/** Which of a project's aliases, or of its Leiningen profiles, are in use. Their names have no colon here. */

/** Each word is a name, or a name after `+` or `-`. Undefined stands for the usual aliases. */
export type AliasChoice = readonly string[] | undefined;

export interface Aliases {
  readonly declared: readonly string[];
  /** They are applied in this order. */
  readonly active: readonly string[];
  /** These were chosen, but nothing declares them. */
  readonly unknown: readonly string[];
}

/** Takes `a,b`, and also the Clojure CLI's spelling, `:a:b`. */
export function parseAliases(text: string): string[] {
  return text
    .replace(/([+-]):/g, '$1')
    .split(/[\s,:]+/)
    .filter((word) => word !== '');
}

/** A choice of only `+name` and `-name` changes the usual aliases, and any other takes their place. */
export function chooseAliases(declared: readonly string[], usual: readonly string[], choice: AliasChoice): Aliases {
  const isRelative = choice === undefined || (choice.length > 0 && choice.every((word) => /^[+-]/.test(word)));
  const chosen = new Set(isRelative ? usual.filter((name) => declared.includes(name)) : []);
  for (const word of choice ?? []) {
    if (word.startsWith('-')) chosen.delete(word.slice(1));
    else chosen.add(word.replace(/^\+/, ''));
  }
  return {
    declared,
    active: [...chosen].filter((name) => declared.includes(name)),
    unknown: [...chosen].filter((name) => !declared.includes(name)),
  };
}

export function describeUnknown({ declared, unknown }: Aliases): string {
  const known = declared.length > 0 ? `There are: ${declared.join(', ')}.` : 'The project has none.';
  return `There is no alias or profile named ${unknown.join(' or ')}. ${known}`;
}
