/** A process has one record of what is loaded, which keeps the listing of namespaces up to date. */
import { program } from '../../values';
import { Listing } from './listing';
import { LoadRecord } from './record';

export const listing = new Listing();
export const record = new LoadRecord((namespace) => listing.touch(namespace));

/** Until this is called, nothing is recorded. */
export function observeProgram(): void {
  program.observer = record;
}
