import { monitorEnter, monitorExit, monitorExitIfHeld } from '../../java/lang/threads/monitor';
import type { Value } from '../../values';
import { defmacro, defn, internal } from '../declare';
import { syntax } from '../template';

const enter = internal(
  defn('enter-monitor', '[x]', 'Takes the lock of x.', (target: Value): Value => (monitorEnter(target), null)),
);
internal(defn('exit-monitor', '[x]', 'Releases the lock of x.', (target: Value): Value => (monitorExit(target), null)));
const leave = internal(
  defn(
    'leave-locking',
    '[x]',
    'Releases the lock of x, unless Stop has taken it away.',
    (target: Value): Value => (monitorExitIfHeld(target), null),
  ),
);

defmacro(
  'locking',
  '[x & body]',
  'Evaluates body while holding the lock of x, which keeps other tasks out.',
  (target, ...body) => syntax`(let* [lock# ${target}] (${enter} lock#) (try ${body} (finally (${leave} lock#))))`,
);
