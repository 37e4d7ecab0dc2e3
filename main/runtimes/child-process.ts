import { fork, type ForkOptions } from 'node:child_process';
import { collectDiagnostics, workingFolder, type SpawnInterpreter } from './interpreter-process';
import { killChildTree } from './process-tree';

/** A parent that is killed cannot clean up, so the child then ends its own group. Windows does that by itself. */
const GUARD =
  process.platform === 'win32' ? '' : `process.on('disconnect', () => process.kill(-process.pid, 'SIGKILL'));`;

/**
 * The process starts with two variables changed, and changes them back for the programs that it runs. One makes an
 * installed app's Electron act as Node. The other names certificates, and reading those more than doubles Node's start-up.
 */
function startingOptions(): Pick<ForkOptions, 'env' | 'execArgv'> {
  const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
  const restore = `delete process.env.ELECTRON_RUN_AS_NODE; Object.assign(process.env, ${JSON.stringify({ NODE_EXTRA_CA_CERTS })});`;
  return {
    env: { ...env, ELECTRON_RUN_AS_NODE: '1' },
    execArgv: ['--eval', `${restore} ${GUARD} require(process.argv[1]);`],
  };
}

/** Runs `script` in a Node process that never outlives this one. */
export function childProcessSpawner(script: string): SpawnInterpreter {
  return (folder, listener) => {
    const child = fork(script, [], {
      ...workingFolder(folder),
      ...startingOptions(),
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      // A process group of its own can be killed as one, and does not get the terminal's Ctrl+C.
      detached: process.platform !== 'win32',
    });
    const diagnostics = collectDiagnostics(child.stderr);
    let startError = '';
    child.on('message', (message) => listener.message(message));
    child.on('error', (error) => (startError = `Error: ${error.message}`));
    child.on('exit', () => killChildTree(child));
    child.on('close', (code, signal) =>
      listener.exit({ code: code ?? 1, signal: signal ?? undefined, diagnostics: diagnostics() || startError }),
    );
    return {
      send: (message) => child.connected && child.send(message, () => undefined),
      kill: () => killChildTree(child),
    };
  };
}
