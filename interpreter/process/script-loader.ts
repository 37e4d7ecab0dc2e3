/** Loads the script runner from the bytecode that the build cached, since parsing it takes longer than most scripts. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const bundle = join(__dirname, 'script-runner.cjs');
const cache = `${bundle}.cache`;

// V8 ignores a cache that another version of it wrote.
const script = new Script(`(function (require, __dirname) {${readFileSync(bundle, 'utf8')}\n})`, {
  filename: bundle,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

// At the end of a run, the cache also holds the functions that the run has called.
if (process.env.LAMBENT_WRITE_CODE_CACHE) process.on('exit', () => writeFileSync(cache, script.createCachedData()));

script.runInThisContext()(require, __dirname);
