import type { ServerLink } from './adapter';

/** Removes each var from its namespace and from those that refer it. It runs in a throwaway session, which leaves `*1` alone. */
export async function removeVars(
  link: ServerLink,
  vars: readonly { namespace: string; name: string }[],
): Promise<null> {
  const names = vars.map(({ namespace, name }) => `(symbol ${JSON.stringify(namespace)} ${JSON.stringify(name)})`);
  const code = `(let [gone (set (keep find-var [${names.join(' ')}]))]
    (doseq [n (all-ns) [local v] (concat (ns-refers n) (ns-interns n)) :when (gone v)] (ns-unmap n local)))`;
  const replies = await link.tools.request({ op: 'eval', code, ns: 'clojure.core' });
  if (replies.some(({ ex }) => ex !== undefined)) throw new Error(replies.map(({ err }) => err ?? '').join(''));
  return null;
}
