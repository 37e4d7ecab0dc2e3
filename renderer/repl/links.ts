/** Writes places in files as terminal links. A program cannot make one, since its escape sequences are filtered. */
import * as v from 'valibot';
import { isInFile } from '../../interpreter/protocol/location';
import { Location } from '../../interpreter/protocol/channel';

const SCHEME = 'lambent:';

export function linkTo(text: string, location: Location): string {
  if (!isInFile(location)) return text;
  return `\x1b]8;;${SCHEME}${encodeURIComponent(JSON.stringify(location))}\x07${text}\x1b]8;;\x07`;
}

export function targetOf(link: string): Location {
  return v.parse(Location, JSON.parse(decodeURIComponent(link.slice(SCHEME.length))));
}
