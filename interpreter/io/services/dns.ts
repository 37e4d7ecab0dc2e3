/** The system's resolver. */
import { lookup, lookupService } from 'node:dns/promises';

/** IPv4 addresses come first, as on the JVM. */
export async function addressesOf(name: string): Promise<string[]> {
  const found = await lookup(name, { all: true });
  return [...new Set(found.sort((a, b) => a.family - b.family).map(({ address }) => address))];
}

export const nameOf = async (address: string): Promise<string> => (await lookupService(address, 0)).hostname;
