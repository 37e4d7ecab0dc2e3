/** The `:arglists` of a var, which a macro may have left as a lazy seq. */
import { get, Interrupt, isSeq, isVector, keyword, onPoll, seq, toArray, type Value, type Var } from '../values';

/** Working out a few parameter lists takes far less, and the editor does not wait much longer. */
const TIME_LIMIT_MILLISECONDS = 100;
const MAX_ARITIES = 30;

/** This runs the program's code, if only a little of it. There are none if that fails or takes long. */
export function realisedArglists(target: Var): Value[] {
  const arglists = get(target.meta(), keyword('arglists'));
  if (!isSeq(arglists)) return isVector(arglists) ? toArray(arglists) : [];
  const deadline = performance.now() + TIME_LIMIT_MILLISECONDS;
  const stopWatching = onPoll(() => {
    if (performance.now() > deadline) throw new Interrupt();
  });
  try {
    const lists: Value[] = [];
    for (let rest = seq(arglists); rest && lists.length < MAX_ARITIES; rest = rest.next()) lists.push(rest.first());
    return lists;
  } catch {
    return [];
  } finally {
    stopWatching();
  }
}
