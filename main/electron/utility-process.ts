import { app, utilityProcess, type Details } from 'electron';
import { collectDiagnostics, workingFolder, type SpawnInterpreter } from '../runtimes/interpreter-process';
import { killProcessTree } from '../runtimes/process-tree';

let lastNumber = 0;

export function utilityProcessSpawner(script: string): SpawnInterpreter {
  return (folder, listener) => {
    // Electron's event for a failed launch identifies the process only by this name.
    const serviceName = `Lambent interpreter ${++lastNumber}`;
    const child = utilityProcess.fork(script, [], {
      ...workingFolder(folder),
      serviceName,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    const diagnostics = collectDiagnostics(child.stderr);
    let fatalError = '';
    let hasEnded = false;

    function end(code: number): void {
      if (hasEnded) return;
      hasEnded = true;
      app.off('child-process-gone', onGone);
      listener.exit({ code, diagnostics: diagnostics() + fatalError });
    }

    /** A process that cannot be launched emits no `exit`. */
    function onGone(_event: unknown, { name, reason, exitCode }: Details): void {
      if (name !== serviceName || reason !== 'launch-failed') return;
      fatalError = `\nError: its process could not be launched (code ${exitCode})`;
      end(1);
    }

    /**
     * A process has no pid before `spawn`, which may never come. It then counts as ended, and is killed if it does
     * start.
     */
    function kill(): void {
      if (child.pid !== undefined) return killProcessTree(child.pid);
      child.once('spawn', kill);
      queueMicrotask(() => end(1));
    }

    app.on('child-process-gone', onGone);
    child.once('spawn', () => app.off('child-process-gone', onGone));
    child.on('message', (message: unknown) => hasEnded || listener.message(message));
    child.on('error', (type, location) => (fatalError = `\nError: ${type} in ${location}`));
    child.on('exit', end);
    return { send: (message) => child.postMessage(message), kill };
  };
}
