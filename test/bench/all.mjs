// Runs the benchmarks that the arguments name, or all, each in a process of its own.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const ALL = [
  'programs',
  'libraries',
  'java-libraries',
  'start-up',
  'loading',
  'test-suite',
  'channels',
  'tasks',
  'http',
  'typing',
  'long-lines',
  'launch',
  'scaling',
  'memory',
  'analysis',
  'edits',
  'git',
  'reloading',
  'methods',
  'inspector',
  'debugger',
  'profiler',
];

for (const name of process.argv.length > 2 ? process.argv.slice(2) : ALL) {
  execFileSync(process.execPath, [join(import.meta.dirname, `${name}.mjs`)], { stdio: 'inherit' });
}
