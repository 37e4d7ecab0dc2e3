/** Where the built product's files are. In every bundle, `__dirname` is dist/. */
import { join } from 'node:path';

export const installation = {
  root: join(__dirname, '..'),
  renderer: join(__dirname, 'renderer'),
  commands: join(__dirname, 'commands', 'index.mjs'),
  projects: join(__dirname, 'projects.cjs'),
  analysis: join(__dirname, 'analysis.cjs'),
  interpreter: join(__dirname, 'interpreter.pack'),
  run: join(__dirname, 'run.cjs'),
  relay: join(__dirname, 'relay.cjs'),
  preload: join(__dirname, 'preload.cjs'),
  icon: join(__dirname, '..', 'assets', 'icon.png'),
  samples: join(__dirname, '..', 'assets'),
};
