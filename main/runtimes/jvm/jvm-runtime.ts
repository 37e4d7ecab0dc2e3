import { messageOf } from '../../../interpreter/base/errors';
import { NreplRuntime, type Server } from '../nrepl/nrepl-runtime';
import type { Environment, RuntimeListener } from '../runtime';

/** Gives the paths to the outermost loader that Clojure can add to. Its value leaves `*1`, `*2` and `*3` as they were. */
function codeToAdd(paths: readonly string[]): string {
  return `(let [loaders (take-while some? (iterate #(.getParent ^ClassLoader %) (.getContextClassLoader (Thread/currentThread))))
                loader (last (filter #(instance? clojure.lang.DynamicClassLoader %) loaders))
                latest *1]
    (doseq [path ${JSON.stringify(paths)}]
      (.addURL ^clojure.lang.DynamicClassLoader loader (.toURL (.toURI (java.io.File. ^String path)))))
    (set! *1 *2)
    (set! *2 *3)
    latest)`;
}

/** A JVM that Lambent has started for the project, and so keeps supplied with the libraries that the project gains. */
export class JvmRuntime extends NreplRuntime {
  private readonly given: Set<string>;

  constructor(
    server: Server,
    environment: Environment,
    private readonly watcher: RuntimeListener,
  ) {
    super(server, environment, watcher);
    this.given = new Set(environment.classpath);
  }

  override configure(environment: Environment): void {
    super.configure(environment);
    const added = environment.classpath.filter((entry) => !this.given.has(entry));
    if (added.length === 0) return;
    for (const entry of added) this.given.add(entry);
    this.add(added).catch((error: unknown) => {
      const text = `${this.name} needs a restart to have the new libraries. ${messageOf(error)}\n`;
      this.watcher.output({ stream: 'err', text }).catch(() => undefined);
    });
  }

  private async add(paths: readonly string[]): Promise<void> {
    const evaluation = { code: codeToAdd(paths), mode: 'editor', namespace: 'clojure.core' } as const;
    const outcome = await this.evaluate(evaluation, () => undefined);
    if (outcome.status !== 'done') throw new Error(outcome.status === 'failed' ? outcome.failure.message : 'Stopped.');
  }
}
