/** What code may depend on beside its arguments and the program's vars, going by the names that it mentions. */
import type { Mentions } from './mentions';

type Test = (mentions: Mentions) => boolean;

/** A name counts under any alias or class. */
function mentioning(...names: string[]): Test {
  const pattern = new RegExp(`(^|/)(${names.join('|')})$`);
  return ({ all }) => [...all].some((symbol) => pattern.test(symbol));
}

/** Such code may take other branches each time. */
export const isRandom = mentioning(
  'rand(-int|-nth)?|shuffle|random(-uuid|-sample|UUID)?|[\\w.]*Random[./]\\w*',
  'now|currentTimeMillis|nanoTime|[\\w.]*Date\\.',
  'defspec|quick-check|for-all|checking|generate|sample|exercise(-fn)?|s?test/check',
);

/** Files, databases and the system's properties can each carry state from one test to another. */
export const OUTSIDE_STORES: readonly { readonly writes: Test; readonly reads: Test }[] = [
  {
    writes: mentioning(
      'spit|writer|output-stream|copy|sh|delete-(file|tree)|make-parents',
      '\\.(delete|mkdirs?|renameTo)|[\\w.]*File(Writer|OutputStream)\\.|[\\w.]*Files/(write|delete|create|copy|move)\\w*',
    ),
    reads: mentioning(
      'slurp|reader|input-stream|file-seq|exists\\?',
      '\\.(exists|listFiles)|[\\w.]*File(Reader|InputStream)\\.|[\\w.]*Files/\\w+',
    ),
  },
  {
    writes: mentioning('(execute|insert|update|delete|transact)(-one|-multi|-batch)?!|db-do-\\w+|\\.execute\\w*'),
    reads: mentioning('query|plan|find-by-keys|get-by-id'),
  },
  { writes: mentioning('(set|clear)Property'), reads: mentioning('getProperty') },
];
