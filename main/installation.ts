/** Where the built product's files are. Every bundle is in dist/, so each finds the others beside itself. */
import { join } from 'node:path';

export const installation = {
  root: join(__dirname, '..'),
  renderer: join(__dirname, 'renderer'),
  commands: join(__dirname, 'commands.pack'),
  projects: join(__dirname, 'projects.cjs'),
  analysis: join(__dirname, 'analysis.cjs'),
  check: join(__dirname, 'check.cjs'),
  run: join(__dirname, 'run.cjs'),
  relay: join(__dirname, 'relay.cjs'),
  preload: join(__dirname, 'preload.cjs'),
  icon: join(__dirname, '..', 'assets', 'icon.png'),
  sample: join(__dirname, '..', 'assets', 'sample'),
};
