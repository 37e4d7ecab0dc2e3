/** An app that the desktop starts lacks what the user's shell profile exports: the PATH, JAVA_HOME and their own. */
import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import { messageOf } from '../../interpreter/base/errors';
import { killChildTree } from '../runtimes/process-tree';

/** A profile that sets up a few version managers can take seconds. */
const SHELL_TIMEOUT_SECONDS = 10;
/** A profile may print anything, so the variables stand between two of these. */
const MARK = 'lambent-environment-mark';
/** These describe the shell that was asked, or would turn Electron into plain Node. */
const NOT_ADOPTED = new Set(['_', 'PWD', 'OLDPWD', 'SHLVL', 'ELECTRON_RUN_AS_NODE']);

/** This does not wait for the output to close, because a profile may start an agent that holds it open. */
function printEnvironment(shell: string): Promise<string> {
  // The C shells take -l only as their sole option.
  const options = basename(shell).endsWith('csh') ? ['-i'] : ['-i', '-l'];
  const child = spawn(shell, [...options, '-c', `echo ${MARK}; /usr/bin/env -0; echo ${MARK}`], {
    stdio: ['ignore', 'pipe', 'ignore'],
    detached: true,
  });
  let timer: NodeJS.Timeout;
  return new Promise<string>((resolve, reject) => {
    let printed = '';
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      const parts = (printed += text).split(`${MARK}\n`);
      if (parts.length > 2) resolve(parts[1]);
    });
    child.on('error', reject);
    child.on('close', () => reject(new Error('it ended without printing them')));
    timer = setTimeout(() => {
      killChildTree(child);
      reject(new Error(`its profile took more than ${SHELL_TIMEOUT_SECONDS} seconds`));
    }, SHELL_TIMEOUT_SECONDS * 1000);
  }).finally(() => clearTimeout(timer));
}

/** Resolves to a warning if the shell did not give its variables. An app that a terminal started has them already. */
export async function adoptShellEnvironment(): Promise<string | undefined> {
  const { SHELL, TERM } = process.env;
  if (process.platform === 'win32' || !SHELL || TERM) return undefined;
  try {
    for (const entry of (await printEnvironment(SHELL)).split('\0')) {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(entry) ?? [];
      if (name && !NOT_ADOPTED.has(name)) process.env[name] = value;
    }
    return undefined;
  } catch (error) {
    return `The variables of ${SHELL} could not be read: ${messageOf(error)}. Programs on its PATH may not be found. Started from a terminal, Lambent has them.`;
  }
}
