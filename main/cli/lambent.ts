#!/usr/bin/env node
/** The `lambent` command. It loads only the bundle that it needs, since `run` is judged by how soon it starts. */
import { Pack } from '../../interpreter/process/pack';
import { installation } from '../installation';
import type * as Commands from './commands';
import { run } from './run';
import { parseRunArguments } from './run-arguments';
import { reportError } from './usage';

async function dispatch(words: string[]): Promise<number> {
  if (words[0] !== 'run' || words[1] === '--help' || words[1] === '-h') {
    const { runCommand } = new Pack(installation.commands).load('commands') as typeof Commands;
    return runCommand(words);
  }
  return run(parseRunArguments(words.slice(1)));
}

void dispatch(process.argv.slice(2))
  .catch(reportError)
  .then((code) => (process.exitCode = code));
