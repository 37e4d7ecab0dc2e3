import type { RuntimeKind } from '../runtime';
import { addressText, announcedAddress, parseAddress, PORT_FILE, type Address } from './address';
import { NreplRuntime } from './nrepl-runtime';

/** With no address given, the port file is read at each connection, since a restarted server has another port. */
function addressFor(typed: string | undefined, folder: string | null): Address | string {
  if (typed) return parseAddress(typed) ?? `“${typed}” is not an address. Write PORT or HOST:PORT.`;
  const announced = folder === null ? undefined : announcedAddress(folder);
  return announced ?? `There is no ${PORT_FILE} file with a port here. Start a server, or give its address.`;
}

export const nrepl: RuntimeKind = {
  name: 'nrepl',
  title: 'nREPL',
  description: 'Connect to a server that is running, here or on another machine.',
  language: 'clojure',
  firstNamespace: 'user',
  connects: true,
  needsAddress: true,
  start(environment, listener, { choice }) {
    const address = addressFor(choice.address, environment.folder);
    const server =
      typeof address === 'string'
        ? { name: 'nREPL', address: Promise.reject(new Error(address)) }
        : { name: `nREPL ${addressText(address)}`, address: Promise.resolve(address) };
    return new NreplRuntime(server, environment, listener);
  },
};
