import * as v from 'valibot';
import type { ReloadSupport } from '../runtime';

/** `call` sends a request to helper/reloading.clj. */
export function helperReloadSupport(call: (request: object) => Promise<unknown>): ReloadSupport {
  const Stamps = v.array(v.tuple([v.string(), v.string()]));
  const Effects = v.object({
    changed: v.array(v.string()),
    mutations: v.array(v.object({ author: v.string(), owner: v.string() })),
    includes: v.array(v.object({ namespace: v.string(), file: v.string(), text: v.string() })),
  });
  return {
    startedAt: async () => v.parse(v.number(), await call({ kind: 'started-at' })),
    stamps: async () => new Map(v.parse(Stamps, await call({ kind: 'stamps' }))),
    effects: async () => v.parse(Effects, await call({ kind: 'load-effects' })),
    retract: async (namespaces, removed) =>
      v.parse(v.array(v.string()), await call({ kind: 'retract', namespaces, removed })),
    async renew(renewal, load) {
      await call({ kind: 'before-renewal', ...renewal });
      const outcome = await load();
      await call({ kind: 'after-renewal', namespace: renewal.namespace, isLoaded: outcome.status === 'done' });
      return outcome;
    },
  };
}
