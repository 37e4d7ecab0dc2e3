/** Runs a program's shutdown hooks when its process gets SIGINT, SIGTERM or SIGHUP. */
import { request } from '../io/requests';
import { exitAfterHooks, onFirstShutdownAction } from '../java/lang/shutdown-hooks';
import { spawnTask } from '../values';

/** Signals are left alone until the program has something to do at its end. `onCatching` is called then. */
export function shutDownOnSignal(onCatching: () => void): void {
  onFirstShutdownAction(() => {
    request('terminal', 'catchSignals').get('the I/O thread');
    const signal = request('terminal', 'firstSignal');
    signal.onArrival = () => spawnTask({ name: 'Signal handler' }, () => exitAfterHooks(128 + Number(signal.result())));
    onCatching();
  });
}
