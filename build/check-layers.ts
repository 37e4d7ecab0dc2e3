/** Checks the source against `layers.ts`. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importFaults } from './layers';
import { ROOT } from './options';

const files = ['interpreter', 'main', 'renderer', 'build']
  .flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((path) => `${folder}/${path}`),
  )
  .filter((file) => /(?<!\.d)\.tsx?$/.test(file))
  .map((file) => file.replaceAll('\\', '/'));

const faults = importFaults(new Map(files.map((file) => [file, readFileSync(join(ROOT, file), 'utf8')])));
if (faults.length > 0) {
  console.error(`${faults.join('\n')}\nThe rules for imports are in build/layers.ts.`);
  process.exitCode = 1;
}
