/** Puts, takes and choices among them, on any port. */
import { nameOf } from '../../java/lang/threads/wait-queues';
import { asFn, contains, coreVar, get, isTruthy, isVector, keyword, toArray, type Value, vector } from '../../values';
import { assertionFailure } from './buffers';
import { BlockingSelection, CallbackSelection, Choice, dispatch, type Selection } from './handlers';
import { putOn, takeFrom } from './protocols';

const channelName = (port: Value): string => nameOf(port, 'a channel');

export function takeBlocking(port: Value): Value {
  const selection = new BlockingSelection();
  const result = takeFrom(port, new Choice(selection, port));
  return result !== undefined ? result : selection.awaitOutcome(() => `a value from ${channelName(port)}`)[0];
}

export function putBlocking(port: Value, value: Value): Value {
  const selection = new BlockingSelection();
  const result = putOn(port, value, new Choice(selection, port));
  return result !== undefined ? result : selection.awaitOutcome(() => `a take from ${channelName(port)}`)[0];
}

/** A handler for a caller that does not wait. */
export function callingBack(callback: Value, mayWait = true): Choice {
  return new Choice(
    new CallbackSelection(callback === null ? null : (result) => asFn(callback)(result)),
    null,
    mayWait,
  );
}

/** Calls back for an operation that went ahead at once. */
export function callBackIfDone(result: Value | undefined, callback: Value, isOnCaller: Value): void {
  if (result === undefined || callback === null) return;
  if (isTruthy(isOnCaller)) asFn(callback)(result);
  else dispatch(() => asFn(callback)(result));
}

const [DEFAULT, PRIORITY] = [keyword('default'), keyword('priority')];

const portOf = (operation: Value): Value => (isVector(operation) ? operation.nth(0) : operation);

/** Offers the operations in turn. Gives `[result port]` if one goes ahead at once, or if there is a default. */
export function beginSelection(selection: Selection, operations: Value, options: Value): Value | undefined {
  const ordered = toArray(
    isTruthy(get(options, PRIORITY)) ? operations : coreVar('shuffle').invoke(operations ?? vector()),
  );
  if (ordered.length === 0)
    throw assertionFailure('alts must have at least one channel operation', '(pos? (count ports))');
  for (const operation of ordered) {
    const port = portOf(operation);
    const choice = new Choice(selection, port);
    const result = isVector(operation) ? putOn(port, operation.nth(1), choice) : takeFrom(port, choice);
    if (result !== undefined) return vector(result, port);
  }
  if (!contains(options, DEFAULT) || !selection.isActive) return undefined;
  selection.isActive = false;
  return vector(get(options, DEFAULT), DEFAULT);
}

export function selectBlocking(operations: Value, options: Value): Value {
  const selection = new BlockingSelection();
  const describe = (): string => `one of ${toArray(operations).map(portOf).map(channelName).join(', ')}`;
  return beginSelection(selection, operations, options) ?? vector(...selection.awaitOutcome(describe));
}
