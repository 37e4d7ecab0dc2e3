/** `clojure.core.async`. The real library needs the JVM's compiler for `go`. Here a go block is a task. */
import { internal } from '../../core/declare';
import { nativeLibrary } from '../../core/namespaces/libraries';
import { TaskPool } from '../../java/concurrent/executors/task-pool';
import {
  asFn,
  currentFrame,
  first,
  hashMapOf,
  isNumber,
  isTruthy,
  sleep,
  spawnTask,
  toArray,
  toDouble,
  toInt,
  type Value,
  vector,
} from '../../values';
import source from './async.clj';
import { assertionFailure, DroppingBuffer, FixedBuffer, PromiseBuffer, SlidingBuffer } from './buffers';
import { Channel } from './channel';
import { CallbackSelection, dispatch } from './handlers';
import { beginSelection, callBackIfDone, callingBack, putBlocking, selectBlocking, takeBlocking } from './operations';
import { boxed, closePort, newChannel, putOn, takeFrom } from './protocols';

const threads = new TaskPool({
  nameThread: (number) => `async-thread-macro-${number + 1}`,
  isDaemon: true,
  size: Infinity,
});

/** A channel for the result of `body`, with the function that runs it and the one that closes the channel. */
function processOf(body: Value): { result: Channel; run: () => null; close: () => void } {
  const result = new Channel(new FixedBuffer(1));
  const close = (): void => result.close();
  const run = (): null => {
    try {
      const value = asFn(body)();
      if (value !== null) result.put(value, callingBack(null));
      return null;
    } finally {
      close();
    }
  };
  return { result, run, close };
}

function startGoBlock(body: Value): Channel {
  const { result, run, close } = processOf(body);
  dispatch(run, currentFrame().conveyed(), close);
  return result;
}

function startThread(body: Value): Channel {
  const { result, run, close } = processOf(body);
  threads.start({ runnable: run, frame: currentFrame().conveyed(), onStopped: close });
  return result;
}

function fixedBuffer(size: Value): FixedBuffer {
  if (toInt(size) <= 0) throw assertionFailure('fixed buffers must have size > 0', '(pos? n)');
  return new FixedBuffer(toInt(size));
}

function makeChannel(buffer: Value = null, transducer: Value = null, recover: Value = null): Channel {
  if (transducer !== null && buffer === null)
    throw assertionFailure('buffer must be supplied when transducer is', 'buf-or-n');
  return newChannel(isNumber(buffer) ? fixedBuffer(buffer) : buffer, transducer, recover);
}

/** As on the JVM, a timeout is the channel of another that ends at most so many milliseconds later. That bounds their tasks. */
const TIMEOUT_RESOLUTION = 10;

/** By the millisecond in which they close. */
const timeouts = new Map<number, Channel>();

function timeout(milliseconds: Value): Channel {
  const due = Math.ceil(performance.now() + toDouble(milliseconds));
  for (let time = due; time < due + TIMEOUT_RESOLUTION; time++) {
    const shared = timeouts.get(time);
    if (shared) return shared;
  }
  const channel = new Channel();
  timeouts.set(due, channel);
  const onEnd = (): void => {
    timeouts.delete(due);
    channel.close();
  };
  spawnTask({ name: 'async-timeout', isDaemon: true, onEnd }, () => sleep(Math.max(due - performance.now(), 0)));
  return channel;
}

function optionsIn(settings: Value): Value {
  const given = toArray(settings);
  return given.length === 1 ? first(settings) : hashMapOf(given);
}

const WAITING_OPERATIONS = [
  ['<', '[port]', 'Waits for a value from port. Gives nil once it is closed and empty.', takeBlocking],
  ['>', '[port val]', 'Waits until port takes val. Gives false if it was closed.', putBlocking],
  [
    'alts',
    '[ports & opts]',
    'Does the first operation that can go ahead, and gives [result port]. Each is a channel to take from, or [channel value] to put. :priority true tries them in order; with :default x it gives [x :default] in place of waiting.',
    (operations: Value, settings: Value): Value => selectBlocking(operations, optionsIn(settings)),
  ],
] as const;

nativeLibrary(
  'clojure.core.async',
  'Processes that talk over channels. They take turns on one core.',
  ({ defn }) => {
    for (const [name, arglists, doc, operation] of WAITING_OPERATIONS) {
      defn(`${name}!!`, arglists, `${doc} For use outside go blocks.`, operation);
      // `go` has the calls in its own body compiled as calls of the blocking twin.
      defn(`${name}!`, arglists, `${doc} Only for the body of a go block, and not for a function inside it.`, () => {
        throw assertionFailure(`${name}! used not in (go ...) block`, 'nil');
      });
    }

    defn(
      'chan',
      '[] [buf-or-n] [buf-or-n xform] [buf-or-n xform ex-handler]',
      'A channel, with a buffer or a size for one. Values pass through the transducer xform, and ex-handler gives a value for an exception in it.',
      makeChannel,
    );
    defn(
      'promise-chan',
      '[] [xform] [xform ex-handler]',
      'A channel that gives its first value to every taker, for ever.',
      (transducer?: Value, recover?: Value) => newChannel(new PromiseBuffer(), transducer, recover),
    );
    defn('buffer', '[n]', 'A buffer of n values. When it is full, a put waits.', fixedBuffer);
    defn(
      'dropping-buffer',
      '[n]',
      'A buffer of n values. When it is full, a new value is dropped.',
      (size: Value) => new DroppingBuffer(toInt(size)),
    );
    defn(
      'sliding-buffer',
      '[n]',
      'A buffer of n values. When it is full, the oldest is dropped.',
      (size: Value) => new SlidingBuffer(toInt(size)),
    );
    defn('timeout', '[msecs]', 'A channel that closes after so many milliseconds.', timeout);
    defn('close!', '[chan]', 'Closes the channel. What it holds can still be taken.', closePort);
    defn(
      'put!',
      '[port val] [port val fn1] [port val fn1 on-caller?]',
      'Puts val without waiting, and calls fn1 with the result when that is done. Gives false if port is closed.',
      (port: Value, value: Value, callback: Value = null, isOnCaller: Value = true) => {
        const result = putOn(port, value, callingBack(callback));
        callBackIfDone(result, callback, isOnCaller);
        return result ?? true;
      },
    );
    defn(
      'take!',
      '[port fn1] [port fn1 on-caller?]',
      'Calls fn1 with the next value of port, when there is one.',
      (port: Value, callback: Value, isOnCaller: Value = true) => (
        callBackIfDone(takeFrom(port, callingBack(callback)), callback, isOnCaller),
        null
      ),
    );
    defn(
      'offer!',
      '[port val]',
      'Puts val if that needs no wait, and then gives true.',
      (port: Value, value: Value) => putOn(port, value, callingBack(null, false)) ?? null,
    );
    defn(
      'poll!',
      '[port]',
      'Takes a value if that needs no wait, or gives nil.',
      (port: Value) => takeFrom(port, callingBack(null, false)) ?? null,
    );
    defn(
      'fn-handler',
      '[f] [f blockable]',
      "A handler for the protocols' put! and take!, which calls f with the result.",
      (callback: Value, mayWait: Value = true) => callingBack(callback, isTruthy(mayWait)),
    );
    defn(
      'do-alts',
      '[fret ports opts]',
      'Like alts!, without waiting. Gives a box with [result port], or gives nil and calls fret with that later.',
      (callback: Value, operations: Value, options: Value) => {
        const selection = new CallbackSelection((result, port) => asFn(callback)(vector(result, port)));
        return boxed(beginSelection(selection, operations, options));
      },
    );
    defn(
      'thread-call',
      '[f] [f workload]',
      'Calls f in another thread, and gives a channel for its result. The kind of workload makes no difference here.',
      startThread,
    );
    internal(
      defn('start-go-block', '[f]', 'Starts a task that calls f, and gives a channel for its result.', startGoBlock),
    );
  },
  source,
);
