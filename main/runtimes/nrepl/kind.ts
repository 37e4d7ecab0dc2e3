import type { Environment, RuntimeKind } from '../runtime';
import { addressText, announcedAddress, parseAddress, PORT_FILE, type Address } from './address';
import { NreplRuntime } from './nrepl-runtime';

function typedAddress(typed: string): Address {
  const address = parseAddress(typed);
  if (!address) throw new Error(`“${typed}” is not an address. Write PORT or HOST:PORT.`);
  return address;
}

const SHADOW_PORT_FILE = '.shadow-cljs/nrepl.port';

/** Turns the session into the REPL of a build that is being watched, or else into one on Node. */
const ENTER_BUILD = `(if-let [build (first (sort (shadow.cljs.devtools.api/active-builds)))]
  (do (println "Evaluating in the build" build) (shadow.cljs.devtools.api/repl build))
  (shadow.cljs.devtools.api/node-repl))`;

function announcedIn({ folder }: Environment, names = [PORT_FILE, SHADOW_PORT_FILE]): Address | undefined {
  return folder === null ? undefined : announcedAddress(folder, names);
}

export const nrepl: RuntimeKind = {
  name: 'nrepl',
  title: 'nREPL',
  description: 'Connect to a server that is running, here or on another machine.',
  language: 'clojure',
  firstNamespace: 'user',
  connects: true,
  addresses: {
    check: typedAddress,
    announced(environment) {
      const address = announcedIn(environment);
      return address && addressText(address);
    },
  },
  start(environment, listener, { choice }) {
    // The port file is read at each connection, since a server that was restarted has another port.
    const address = choice.address ? typedAddress(choice.address) : announcedIn(environment);
    if (!address)
      throw new Error(`There is no ${PORT_FILE} file with a port here. Start a server, or give its address.`);
    const server = { name: `nREPL ${addressText(address)}`, address: Promise.resolve(address) };
    return new NreplRuntime(server, environment, listener);
  },
};

const NO_SHADOW = `There is no ${SHADOW_PORT_FILE} here. Start shadow-cljs first, as with: npx shadow-cljs watch BUILD`;

export const shadowCljs: RuntimeKind = {
  name: 'shadow-cljs',
  title: 'shadow-cljs',
  description: 'ClojureScript, in the build that a running shadow-cljs watches.',
  language: 'clojure',
  firstNamespace: 'cljs.user',
  connects: true,
  isClojureScript: true,
  unavailableReason: (environment) => (announcedIn(environment, [SHADOW_PORT_FILE]) ? undefined : NO_SHADOW),
  start(environment, listener) {
    const address = announcedIn(environment, [SHADOW_PORT_FILE]);
    if (!address) throw new Error(NO_SHADOW);
    const server = { name: 'shadow-cljs', address: Promise.resolve(address), firstCode: ENTER_BUILD };
    return new NreplRuntime(server, environment, listener);
  },
};
