import type { Environment, RuntimeKind } from '../runtime';
import { addressText, announcedAddress, parseAddress, PORT_FILE, type Address } from './address';
import { NreplRuntime } from './nrepl-runtime';

function typedAddress(typed: string): Address {
  const address = parseAddress(typed);
  if (!address) throw new Error(`“${typed}” is not an address. Write PORT or HOST:PORT.`);
  return address;
}

function announcedIn({ folder }: Environment): Address | undefined {
  return folder === null ? undefined : announcedAddress(folder);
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
