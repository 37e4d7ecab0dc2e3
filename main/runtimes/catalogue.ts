/**
 * This is the table of runtimes. The status bar, the stored choice and `lambent repl --runtime` all go by its names.
 */
import type { RuntimeChoice, RuntimeOffer } from '../protocol/runtimes';
import { BuiltInRuntime } from './built-in';
import type { SpawnInterpreter } from './interpreter-process';
import { clojureCli, leiningen, plainJava } from './jvm/kinds';
import { LISP_KINDS } from './lisps/kinds';
import { nrepl, shadowCljs } from './nrepl/kind';
import { babashka, nbb } from './nrepl/script-kinds';
import type { Environment, Launcher, RuntimeKind } from './runtime';

const builtIn: RuntimeKind = {
  name: 'lambent',
  title: 'Lambent',
  description: 'The built-in Clojure interpreter. Starts at once, and needs no Java.',
  language: 'clojure',
  firstNamespace: 'user',
  startsUnasked: true,
  startsAgain: true,
  start: (environment, listener, { spawnInterpreter }) => new BuiltInRuntime(spawnInterpreter, environment, listener),
};

export const RUNTIME_KINDS: readonly RuntimeKind[] = [
  builtIn,
  clojureCli,
  leiningen,
  plainJava,
  nrepl,
  babashka,
  shadowCljs,
  nbb,
  ...LISP_KINDS,
];

export const DEFAULT_CHOICE: RuntimeChoice = { name: builtIn.name };

export function findKind(name: string): RuntimeKind | undefined {
  return RUNTIME_KINDS.find((kind) => kind.name === name);
}

/** Throws for a name that is not in the table. */
export function launcherFor(choice: RuntimeChoice, spawnInterpreter: SpawnInterpreter): Launcher {
  const kind = findKind(choice.name);
  if (!kind) {
    const names = RUNTIME_KINDS.map(({ name }) => name).join(', ');
    throw new Error(`There is no runtime named ${choice.name}. The runtimes are ${names}.`);
  }
  return { kind, choice, spawnInterpreter };
}

/** `chosen` holds the earlier choices, the latest first. */
export function offersFor(environment: Environment, chosen: readonly RuntimeChoice[] = []): RuntimeOffer[] {
  const lastFor = ({ language, isClojureScript }: RuntimeKind): RuntimeChoice | undefined =>
    chosen.find(
      ({ name }) => findKind(name)?.language === language && findKind(name)?.isClojureScript === isClojureScript,
    );
  return RUNTIME_KINDS.map((kind) => ({
    name: kind.name,
    title: kind.title,
    description: kind.description,
    language: kind.language,
    unavailableReason: kind.unavailableReason?.(environment),
    needsAddress: kind.addresses !== undefined,
    announced: kind.addresses?.announced(environment),
    isJvm: kind.isJvm ?? false,
    isClojureScript: kind.isClojureScript ?? false,
    lastChoice: [lastFor(kind)].find((choice) => choice?.name === kind.name),
  }));
}
