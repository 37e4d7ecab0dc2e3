#!/usr/bin/env node
/** The `lambent` command. The other commands are in a bundle of their own, so that `run` starts quickly. */
import { pathToFileURL } from 'node:url';
import { installation } from '../installation';
import type * as Commands from './commands';
import { run } from './run';
import { parseRunArguments } from './run-arguments';
import { reportError } from './usage';

async function dispatch(words: string[]): Promise<number> {
  if (words[0] !== 'run' || words[1] === '--help' || words[1] === '-h') {
    const { runCommand }: typeof Commands = await import(pathToFileURL(installation.commands).href);
    return runCommand(words);
  }
  return run(parseRunArguments(words.slice(1)));
}

// An installed app's command sets this, and it would turn any Electron app that a child starts into plain Node.
delete process.env.ELECTRON_RUN_AS_NODE;

void dispatch(process.argv.slice(2))
  .catch(reportError)
  .then((code) => (process.exitCode = code));
