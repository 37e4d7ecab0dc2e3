/** Java source in a folder of the classpath is compiled by the installed javac, when one of its classes is first needed. */
import type ChildProcess from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { codeOf } from '../base/errors';
import { cacheFolder } from '../java/cache-folder';
import type { JavaSource } from '../java/class-path-loader';
import { classpathEntries, type Resource } from '../java/classpath';
import { installedClojureJar } from '../java/clojure-jars';
import { exception } from '../values';

/** Annotation processors are the project's code, and are not run. */
const OPTIONS = ['-g', '-encoding', 'UTF-8', '-proc:none', '-implicit:none', '-nowarn'];

/** In a file of arguments, javac reads quotes and escapes as JSON writes them for a path. */
const argumentFile = (args: readonly string[]): string => args.map((arg) => JSON.stringify(arg)).join('\n');

/** The Java files in the top-level package of a source, such as all of `com`. The rest of its root may be anything. */
function filesCompiledWith({ root, name }: JavaSource): string[] {
  const folder = join(root, name.includes('/') ? name.slice(0, name.indexOf('/')) : '');
  const files = fs.readdirSync(folder, { recursive: name.includes('/'), encoding: 'utf8' });
  return files
    .filter((file) => file.endsWith('.java'))
    .map((file) => join(folder, file))
    .sort();
}

const adviceFor = (report: string | null): string =>
  report?.includes('package clojure.') && !installedClojureJar('clojure')
    ? "\nIt needs Clojure's own jar, which is not on this computer. `clojure -P` or `lein deps` downloads it."
    : '';

/** The result is whether there is a javac. */
function runJavac(files: readonly string[], classpath: string, output: string): boolean {
  // It is loaded here, since most programs that load class files compile nothing.
  const { spawnSync }: typeof ChildProcess = require('node:child_process');
  const { JAVA_HOME } = process.env;
  const work = fs.mkdtempSync(`${output}-`);
  try {
    const args = [...OPTIONS, '-cp', classpath, '-d', join(work, 'classes'), ...files];
    fs.mkdirSync(join(work, 'classes'));
    fs.writeFileSync(join(work, 'arguments'), argumentFile(args));
    const programs = [...(JAVA_HOME ? [join(JAVA_HOME, 'bin', 'javac')] : []), 'javac'];
    for (const javac of programs) {
      const { error, status, stderr } = spawnSync(javac, ['-J-XX:TieredStopAtLevel=1', `@${join(work, 'arguments')}`], {
        encoding: 'utf8',
      });
      if (codeOf(error) === 'ENOENT') continue;
      if (status !== 0)
        throw exception(
          'LinkageError',
          `javac could not compile the project's Java:\n${(error?.message ?? stderr).trim()}${adviceFor(stderr)}`,
        );
      // Another process may have been first.
      if (!fs.existsSync(output)) fs.renameSync(join(work, 'classes'), output);
      return true;
    }
    return false;
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

/** The folder of classes, which is kept for as long as the sources and the classpath stay the same. Null with no javac. */
function compile(files: readonly string[]): string | null {
  // A project's Java often implements Clojure's interfaces.
  const classpath = [...classpathEntries(), installedClojureJar('clojure') ?? []].flat().join(delimiter);
  const hash = createHash('sha256').update(classpath);
  for (const file of files) hash.update(`\0${file}\0`).update(fs.readFileSync(file));
  const output = join(cacheFolder('classes'), hash.digest('hex'));
  return fs.existsSync(output) || runJavac(files, classpath, output) ? output : null;
}

/** By root and top-level package. A class is loaded once, so all of them must come from one compilation. */
const compiled = new Map<string, { readonly root: string; readonly output: string }>();

/** A class that has been compiled from source. Its location is beside the source, so that stack traces lead there. */
export function findCompiled(path: string): Resource | null {
  for (const { root, output } of compiled.values()) {
    const file = join(output, `${path}.class`);
    if (fs.existsSync(file)) return { location: join(root, `${path}.class`), bytes: fs.readFileSync(file) };
  }
  return null;
}

/** The result is whether there is a javac. */
export function compileSource(source: JavaSource): boolean {
  const key = join(source.root, source.name.replace(/\/.*|^[^/]*$/, ''));
  const output = compiled.get(key)?.output ?? compile(filesCompiledWith(source));
  if (output) compiled.set(key, { root: source.root, output });
  return output !== null;
}
