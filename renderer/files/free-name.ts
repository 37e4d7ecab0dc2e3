import type { Entry } from '../../main/protocol/services';

/** Gives the entry's own name if it is free, and otherwise the first free one of `a copy.txt`, `a copy 2.txt` and so on. */
export function freeName({ name, kind }: Pick<Entry, 'name' | 'kind'>, isTaken: (name: string) => boolean): string {
  const dot = kind === 'file' && name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length;
  const stem = name.slice(0, dot).replace(/ copy( \d+)?$/, '');
  let candidate = name;
  for (let number = 1; isTaken(candidate); number++)
    candidate = `${stem} copy${number === 1 ? '' : ` ${number}`}${name.slice(dot)}`;
  return candidate;
}
