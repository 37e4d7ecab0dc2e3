#!/usr/bin/env node
/** The `lambent` command. It loads only the bundle that it needs, since `run` is judged by how soon it starts. */
import { dirname, resolve } from 'node:path';
import { messageOf } from '../errors';
import { installation } from '../installation';
import { defaultSourcePaths } from '../projects/project-files';
import type * as Commands from './commands';
import { parseRunArguments, type RunArguments } from './run-arguments';
import { EXIT, UsageError } from './usage';

async function dispatch(words: string[]): Promise<number> {
  if (words[0] !== 'run' || words[1] === '--help' || words[1] === '-h') {
    const { runCommand }: typeof Commands = require(installation.commands);
    return runCommand(words);
  }
  const { classpath, source, args } = parseRunArguments(words.slice(1));
  const { run }: { run: (options: RunArguments) => Promise<number> } = require(installation.run);
  const folder = 'file' in source ? dirname(resolve(source.file)) : process.cwd();
  return run({ classpath: classpath ?? defaultSourcePaths(folder), source, args });
}

dispatch(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    console.error(`lambent: ${messageOf(error)}`);
    process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failure;
  },
);
