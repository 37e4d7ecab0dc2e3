import * as v from 'valibot';
import type { ReloadSupport } from '../runtime';

/** `call` sends a request to helper/reloading.clj. */
export function helperReloadSupport(call: (request: object) => Promise<unknown>): ReloadSupport {
  const Stamps = v.array(v.tuple([v.string(), v.string()]));
  return {
    startedAt: async () => v.parse(v.number(), await call({ kind: 'started-at' })),
    stamps: async () => new Map(v.parse(Stamps, await call({ kind: 'stamps' }))),
    retract: (namespaces, removed) => call({ kind: 'retract', namespaces, removed }),
    async renew(renewal, load) {
      await call({ kind: 'before-renewal', ...renewal });
      const outcome = await load();
      await call({ kind: 'after-renewal', namespace: renewal.namespace, isLoaded: outcome.status === 'done' });
      return outcome;
    },
  };
}
