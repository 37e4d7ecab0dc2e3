/** `tap>`. One task at a time gives the values to the taps, in order. */
import { outcomeOf } from '../../java/concurrent/futures/future';
import { Fifo } from '../../java/lang/threads/fifo';
import { asFn, spawnTask, type Value, yieldTurn } from '../../values';
import { defn } from '../declare';

/** As on the JVM, a value is dropped if so many are waiting. */
const MAX_QUEUED = 1024;

const taps = new Set<Value>();
const queue = new Fifo<Value>();
let isDelivering = false;

/** The IDE's own tap. It runs no code of the program's, so it needs no task. */
export const tapObserver: { see: ((value: Value) => void) | null } = { see: null };

function deliverQueued(): void {
  for (let value; (value = queue.shift()) !== undefined;) {
    // As on the JVM, a tap that fails troubles nobody.
    for (const tap of Array.from(taps)) outcomeOf(() => asFn(tap)(value));
  }
}

function endDelivery(): void {
  isDelivering = false;
  queue.drain();
}

function sendToTaps(value: Value): boolean {
  tapObserver.see?.(value);
  if (taps.size === 0) return true;
  // On a core of its own, the delivering task would have kept up with quick taps.
  if (queue.size >= MAX_QUEUED) yieldTurn();
  if (queue.size >= MAX_QUEUED) return false;
  queue.push(value);
  if (!isDelivering) spawnTask({ name: 'clojure.core/tap-loop', isDaemon: true, onEnd: endDelivery }, deliverQueued);
  isDelivering = true;
  return true;
}

defn('add-tap', '[f]', 'Has f called with each value that is sent to tap>.', (f: Value): Value => (taps.add(f), null));
defn('remove-tap', '[f]', 'Undoes add-tap.', (f: Value): Value => (taps.delete(f), null));
defn(
  'tap>',
  '[x]',
  'Sends x to the functions given to add-tap, a little later. Gives false if it was dropped because they lag far behind.',
  sendToTaps,
);
