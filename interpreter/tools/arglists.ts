/** Reads the `:arglists` of a var, which a macro may have left as a lazy seq. */
import {
  connectHost,
  get,
  host,
  type Host,
  Interrupt,
  isSeq,
  isVector,
  keyword,
  onPoll,
  seq,
  toArray,
  type Value,
  type Var,
  withoutBlocking,
} from '../values';

/** Working out a few parameter lists takes far less time than this, and the editor does not wait much longer. */
const TIME_LIMIT_MILLISECONDS = 100;
const MAX_ARITIES = 30;

function giveUp(): never {
  throw new Interrupt();
}

function firstLists(arglists: Value): Value[] {
  const lists: Value[] = [];
  for (let rest = seq(arglists); rest && lists.length < MAX_ARITIES; rest = rest.next()) lists.push(rest.first());
  return lists;
}

/**
 * Realising the lists runs a little of the program's code. None are given if that fails, waits, prints or takes long.
 */
export function realisedArglists(target: Var): Value[] {
  const arglists = get(target.meta(), keyword('arglists'));
  if (!isSeq(arglists)) return isVector(arglists) ? toArray(arglists) : [];
  const deadline = performance.now() + TIME_LIMIT_MILLISECONDS;
  const stopWatching = onPoll(() => performance.now() > deadline && giveUp());
  const connected: Host = Object.getPrototypeOf(host);
  connectHost(Object.assign(Object.create(connected), { write: giveUp, readInput: giveUp, pause: giveUp }));
  try {
    return withoutBlocking(() => firstLists(arglists));
  } catch {
    return [];
  } finally {
    connectHost(connected);
    stopWatching();
  }
}
