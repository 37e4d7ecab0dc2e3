/** `npm run signatures` asks the installed JDK for the public members of each class that Lambent provides. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { DIST, FOR_NODE, ROOT } from './options';

const LIST_CLASSES = `import './interpreter/lib';
import { allClasses } from './interpreter/values';
console.log(JSON.stringify(allClasses().map(({ name }) => name)));`;

// The interpreter imports text files, which only the bundler can load.
const { outputFiles } = await build({ ...FOR_NODE, stdin: { contents: LIST_CLASSES, resolveDir: ROOT }, write: false });
const names = execFileSync(process.execPath, { cwd: DIST, input: outputFiles[0].text });
const signatures = execFileSync('clojure', [join(import.meta.dirname, 'signatures.clj')], { input: names });
writeFileSync(join(ROOT, 'interpreter/values/classes/jdk-signatures.txt'), signatures);
