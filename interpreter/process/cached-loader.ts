/**
 * The entry of a large thread. `NAME.cjs` runs `NAME.body.js` from the bytecode that the build left in `NAME.cache`,
 * since parsing the interpreter takes longer than most programs.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

const [body, cache] = ['body.js', 'cache'].map((ending) => __filename.replace(/cjs$/, ending));

// The build makes the body all ASCII. V8 ignores a cache that another version of it wrote.
const script = new Script(`(function (require, __dirname) {${readFileSync(body, 'latin1')}\n})`, {
  filename: body,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

// Written last, the cache also holds the functions that starting has called.
const isWritingCache = process.env.LAMBENT_WRITE_CODE_CACHE !== undefined;
if (isWritingCache) process.on('exit', () => writeFileSync(cache, script.createCachedData()));

script.runInThisContext()(require, __dirname);
if (isWritingCache) process.exit(0);
