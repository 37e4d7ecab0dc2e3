import { utilityProcess } from 'electron';
import { collectDiagnostics, workingFolder, type SpawnInterpreter } from '../runtimes/interpreter-process';
import { killProcessTree } from '../runtimes/process-tree';

export function utilityProcessSpawner(script: string): SpawnInterpreter {
  return (folder, listener) => {
    const child = utilityProcess.fork(script, [], {
      ...workingFolder(folder),
      serviceName: 'Lambent interpreter',
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    const diagnostics = collectDiagnostics(child.stderr);
    let fatalError = '';
    let isUnwanted = false;
    const kill = (): void => {
      isUnwanted = true;
      if (child.pid !== undefined) killProcessTree(child.pid);
    };
    // Until now it had no pid, and could not be killed.
    child.on('spawn', () => isUnwanted && kill());
    child.on('message', (message: unknown) => listener.message(message));
    child.on('error', (type, location) => (fatalError = `\nError: ${type} in ${location}`));
    child.on('exit', (code) => listener.exit({ code, diagnostics: diagnostics() + fatalError }));
    return { send: (message) => child.postMessage(message), kill };
  };
}
