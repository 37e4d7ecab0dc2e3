/**
 * Short examples of the core functions that real projects call most. The file has the format of the tests' answers, so
 * the tests run it, and `npm run record` checks it against the JVM.
 */

/** Gives the examples of a var such as `clojure.core/map`, as code with its results in comments. */
export async function exampleOf(qualifiedName: string): Promise<string | undefined> {
  const name = /^clojure\.core\/(.+)/.exec(qualifiedName)?.[1];
  if (name === undefined) return undefined;
  const { default: text } = await import('./core.clj');
  const section = text.split(/^;;; /m).find((each) => each.startsWith(`${name}\n`));
  return section?.slice(name.length).trim();
}
