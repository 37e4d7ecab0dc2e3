/** Clojure that uses a Java library. */
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { Codebase } from '../../../interpreter/analysis/codebase';
import { TranslationCache } from '../../../interpreter/classfiles/cache';
import { readClassFile } from '../../../interpreter/classfiles/format/class-file';
import { fillHoles } from '../../../interpreter/classfiles/translate/holes';
import { translateMethod } from '../../../interpreter/classfiles/translate/method';
import { Interrupt, onPoll, Throwable } from '../../../interpreter/values';
import { DiskSources } from '../../../main/analysis/disk-sources';
import { loadProject } from '../../../main/projects/project';
import { describeInstalled } from '../../installed';
import { error, evaluate, failure, output, testHost } from '../evaluate';
import { debugging, describe as describeStep } from '../tools/debugger/session';
import { java, javac, javacProblem, javaHome, temporaryFolder, writeFiles } from './java-tools';
import { seededRandom } from './random-programs';
import { classFilesIn, writeJar } from './zip';

const SOURCES = join(import.meta.dirname, 'library');

const versioned = (name: string, text: string) =>
  `package ${name}; public class Version { public static String get() { return "${text}"; } }`;

describeInstalled('a Java library', javacProblem, () => {
  const folder = temporaryFolder();
  const jar = join(folder, 'library.jar');
  let classes: Record<string, Buffer>;

  /** The class `NAME.Version` with another text, or under another package name of the same length. */
  const variant = (name: string, text = 'plain') =>
    Buffer.from(
      classes['aaaa/Version.class'].toString('latin1').replaceAll('aaaa', name).replace('plain', text),
      'latin1',
    );

  beforeAll(() => {
    const sources = readdirSync(SOURCES).filter((name) => name.endsWith('.java'));
    const version = writeFiles(folder, { 'Version.java': versioned('aaaa', 'plain') });
    javac([...sources.map((name) => join(SOURCES, name)), ...version], join(folder, 'classes'));
    classes = classFilesIn(join(folder, 'classes'));
    testHost.classpath = [writeJar(jar, classes)];
    vi.stubEnv('LAMBENT_HOME', join(folder, 'home'));
  }, 120_000);

  afterEach(() => void (testHost.classpath = [jar]));

  test('is called, extended and implemented as on the JVM', () => {
    const program = `(doseq [form (read-string (str "[" (slurp ${JSON.stringify(join(SOURCES, 'interop.clj'))}) "]"))]
      (prn (try (eval form) (catch Throwable e (class e)))))`;
    const libraries = join(javaHome, 'lib/clojure/libexec');
    const clojure = readdirSync(libraries).filter((name) => name.startsWith('clojure-tools'));
    const expected = java([jar, join(libraries, clojure[0])].join(delimiter), 'clojure.main', '-e', program);
    expect(output(program)).toBe(expected);
  });

  test('shows its lines in a stack trace, between those of Clojure', () => {
    const { frames } = failure('(defn outer [] (library.Troubles/fail #(/ 1 0))) (outer)');
    expect(frames.map(({ name, location }) => `${name} ${location.line}`).slice(0, 3)).toEqual([
      'user/outer/fn 1',
      'library.Troubles.fail 8',
      'user/outer 1',
    ]);
  });

  test('fails only where it uses what we lack, and then names itself and offers a JVM', () => {
    expect(evaluate('(library.Troubles/title false)')).toBe('"none"');
    expect(failure('(library.Troubles/title true)')).toMatchObject({
      message: expect.stringMatching(
        /lacks the class java.awt.Frame, which library.jar uses in library.Troubles.title/,
      ),
      needsJvm: true,
    });
    expect(error('(library.Troubles/signers)')).toMatch(
      /^NoSuchMethodError: .*Class.getSigners\(\), which library.jar/,
    );
    expect(error('(library.Troubles/nativeCall)')).toMatch(/^UnsatisfiedLinkError: .*native code.*JVM runtime/);
  });

  test('is ended by Stop, which runs finally blocks and frees monitors', () => {
    evaluate('(set! library.Troubles/isReady false) (set! library.Troubles/cleanUps 0)');
    let polls = 0;
    const remove = onPoll(() => {
      if (++polls === 3) throw new Interrupt();
    });
    expect(() => evaluate('(library.Troubles/spin)')).toThrow(Interrupt);
    remove();
    expect(evaluate('[library.Troubles/cleanUps (Thread/holdsLock library.Troubles)]')).toBe('[1 false]');
  });

  test.each([
    ['a recursion that has no loop', '(.hashCode (library.Troubles$Fork. 26))'],
    ['a loop that calls nothing', '(library.Troubles/count)'],
  ])('is ended by Stop in %s', (_, source) => {
    let polls = 0;
    const remove = onPoll(() => {
      if (++polls === 3) throw new Interrupt();
    });
    onTestFinished(remove);
    expect(() => evaluate(source)).toThrow(Interrupt);
  });

  test('lets tasks take turns in a loop, and makes them wait for an initialiser', () => {
    const source = `(set! library.Troubles/isReady false)
      (let [tasks [(future (library.Troubles/spin)) (future library.Troubles$Slow/value) (future library.Troubles$Slow/value)
                   (future (hash (library.Troubles$Spinner.)))]]
        (Thread/sleep 20)
        (set! library.Troubles/isReady true)
        (mapv deref tasks))`;
    expect(evaluate(source)).toBe('[nil 5 5 7]');
  });

  test('is stepped over by the debugger, which follows it back into Clojure', async () => {
    const session = debugging('(defn bump [x] (inc x))');
    expect(session.record('(library.Overloads/twice bump 1)')).toBe('3');
    expect((await session.views()).map(describeStep)).toEqual(
      expect.arrayContaining(['(inc x) => 2', '(inc x) => 3', '(library.Overloads/twice bump 1) => 3']),
    );
  });

  test('is known to analysis, which runs none of it', () => {
    const codebase = new Codebase(new DiskSources(folder, [jar]));
    const file = join(folder, 'core.clj');
    codebase.setBuffer(file, '(library.Troubles$Loud/Text) (Shape.)');
    const [member, unresolved] = codebase.analysisOf(file).findings;
    expect(member.message).toBe('Troubles$Loud has no member named Text.');
    expect(unresolved.fixes?.map(({ title }) => title)).toContain('Import library.Shape');
    const members = codebase.worldOf(file).members('library.Shape');
    expect(members?.find(({ name }) => name === 'describe')).toMatchObject({ overloads: [['int']] });
    expect(members?.map(({ name }) => name)).toEqual(expect.arrayContaining(['area', 'getClass']));
  });

  test('takes the classes for Java 21 from a multi-release jar, and follows Class-Path', () => {
    writeJar(join(folder, 'named.jar'), { 'cccc/Version.class': variant('cccc') });
    const entries = {
      'META-INF/MANIFEST.MF': 'Multi-Release: true\r\nClass-Path: absent.jar nam\r\n ed.jar\r\n',
      'bbbb/Version.class': variant('bbbb'),
      'META-INF/versions/11/bbbb/Version.class': variant('bbbb', 'for11'),
      'META-INF/versions/9/bbbb/Version.class': variant('bbbb', 'for09'),
      'META-INF/versions/99/bbbb/Version.class': variant('bbbb', 'for99'),
    };
    testHost.classpath = [writeJar(join(folder, 'releases.jar'), entries)];
    expect(evaluate('[(bbbb.Version/get) (cccc.Version/get)]')).toBe('["for11" "plain"]');
  });

  test('loads a namespace from its source, and not from the classes that were compiled from it', () => {
    const entries = {
      'both/core.clj': '(ns both.core) (defrecord Point [x])',
      'both/core__init.class': 'x',
      'both/core/Point.class': 'x',
    };
    testHost.classpath = [writeJar(join(folder, 'both.jar'), entries)];
    expect(evaluate("(import 'both.core.Point) (Point. 1)")).toBe('#both.core.Point{:x 1}');
  });

  test('defines a class of bytes, once for each name', () => {
    const [path] = writeFiles(folder, { 'gggg.bin': variant('gggg', 'bytes') });
    const defining = (name: string, then = 'type') => `
      (let [bytes (java.nio.file.Files/readAllBytes (.toPath (java.io.File. ${JSON.stringify(path)})))
            loader (clojure.lang.DynamicClassLoader.)
            type (.defineClass loader "${name}" bytes nil)]
        (java.util.Arrays/fill bytes (byte 0))
        ${then})`;
    expect(error(defining('gggg.Other'))).toMatch(/^NoClassDefFoundError: .*holds gggg.Version/);
    expect(evaluate(defining('gggg.Version', '(= loader (.getClassLoader type))'))).toBe('true');
    expect(evaluate('(gggg.Version/get)')).toBe('"bytes"');
    expect(error(defining('gggg.Version'))).toMatch(/^LinkageError: .*a second class named/);
  });

  test('refuses to choose between two default methods, one of which came after the class was compiled', () => {
    const entries = Object.entries(classes)
      .filter(([name]) => name.startsWith('library/Troubles$Clash'))
      .map(([name, bytes]) => [name, Buffer.from(bytes.toString('latin1').replaceAll('later', 'first'), 'latin1')]);
    testHost.classpath = [writeJar(join(folder, 'clash.jar'), Object.fromEntries(entries))];
    expect(error('(.first (library.Troubles$Clash.))')).toMatch(/^IncompatibleClassChangeError: Conflicting default/);
  });

  test('keeps the strings of a class file as data', () => {
    testHost.classpath = [
      writeJar(join(folder, 'odd.jar'), { 'dddd/Version.class': variant('dddd', '"\u0003\n\\\u0001') }),
    ];
    expect(evaluate('(map int (dddd.Version/get))')).toBe('(34 3 10 92 1)');
  });

  test('names a damaged class file or jar', () => {
    testHost.classpath = [writeJar(join(folder, 'cut.jar'), { 'eeee/Version.class': variant('eeee').subarray(0, 90) })];
    expect(error('(eeee.Version/get)')).toMatch(/^ClassFormatError: .*cut.jar!\/eeee\/Version.class is damaged/);
    testHost.classpath = writeFiles(folder, { 'half.jar': readFileSync(jar).subarray(0, 500) });
    expect(error('(ffff.Version/get)')).toMatch(/half.jar is damaged/);
    expect(error("(require 'some.library)")).toMatch(/half.jar is damaged/);
  });

  test('answers any damage to a class file with an error that names it, or with code that parses', () => {
    const below = seededRandom(7);
    const originals = Object.values(classes);
    let refusals = 0;
    for (let round = 0; round < 1500; round++) {
      const bytes = Buffer.from(originals[below(originals.length)]);
      for (let left = 1 + below(3); left > 0; left--)
        bytes[bytes.length - 1 - below(bytes.length >> below(3))] = below(256);
      try {
        const file = readClassFile(below(10) === 0 ? bytes.subarray(0, below(bytes.length)) : bytes, 'Fuzzed.class');
        for (const method of file.methods.filter(({ attributes }) => attributes.find('Code'))) {
          const { parameters, body } = translateMethod(file, method);
          // oxlint-disable-next-line typescript/no-implied-eval -- Holes are filled in order to parse the code.
          Function(
            parameters,
            fillHoles(body, (kind) => ({ L: '', F: '.f' })[kind] ?? 'hole'),
          );
        }
      } catch (caught) {
        if (!(caught instanceof Throwable)) throw caught;
        expect(caught.message).toContain('Fuzzed.class');
        refusals++;
      }
    }
    expect(refusals).toBeGreaterThan(300);
  });

  test('has its translations cached, and a damaged cache rebuilt', () => {
    const translate = vi.fn(() => ({ parameters: 'l0', body: 'return "é"' }));
    const ask = (contents = 'jar') =>
      new TranslationCache(Buffer.from(contents), 'v').translationOf(['A', 'f'], translate);
    const expectTranslations = (count: number) => {
      expect([ask(), ask()]).toEqual(Array.from({ length: 2 }, () => ({ parameters: 'l0', body: 'return "é"' })));
      expect(translate).toHaveBeenCalledTimes(count);
    };
    expectTranslations(1);
    const cache = join(folder, 'home/cache/translations');
    const file = join(cache, readdirSync(cache)[0]);
    writeFileSync(file, readFileSync(file, 'utf8').replace('return', 'throw '));
    expectTranslations(2);
    appendFileSync(file, 'cut sh');
    expectTranslations(3);
    ask('another jar');
    expect(translate).toHaveBeenCalledTimes(4);
  });

  test('keeps no part of a translation whose write was cut short, though another process went on writing', () => {
    const ask = (name: string) =>
      new TranslationCache(Buffer.from('cut'), 'cut').translationOf([name], () => ({ parameters: 'l0', body: name }));
    ask('first');
    ask('second');
    const cache = join(folder, 'home/cache/translations');
    const file = join(cache, readdirSync(cache).find((name) => name.endsWith('-cut')) ?? '');
    const [first, second] = readFileSync(file, 'utf8').split(/(?<=\n)/);
    for (let length = 1; length < first.length; length++) {
      for (const rest of ['', second]) {
        writeFileSync(file, first.slice(0, length) + rest);
        expect([ask('first').body, ask('second').body]).toEqual(['first', 'second']);
        expect(readFileSync(file, 'utf8').endsWith(first + second)).toBe(true);
      }
    }
  });

  test('goes on with a jar as it was opened, when that is overwritten or deleted', () => {
    const entries = { 'jjjj/Version.class': variant('jjjj'), 'hhhh/Version.class': variant('hhhh'), 'note.txt': 'old' };
    const path = writeJar(join(folder, 'replaced.jar'), entries);
    testHost.classpath = [path];
    expect(evaluate('(jjjj.Version/get)')).toBe('"plain"');
    writeJar(path, { 'hhhh/Version.class': variant('hhhh', 'newer'), 'note.txt': 'new' });
    expect(evaluate('(hhhh.Version/get)')).toBe('"plain"');
    rmSync(path);
    expect(evaluate('(slurp (clojure.java.io/resource "note.txt"))')).toBe('"old"');
  });

  test('refuses an entry that claims more than the limit, or holds more than it claims', () => {
    const bytes = readFileSync(writeJar(join(folder, 'claims.jar'), { 'iiii/Version.class': variant('iiii') }));
    const claiming = (size: number) => {
      bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\u0001\u0002') + 24);
      testHost.classpath = writeFiles(folder, { [`claims-${size}.jar`]: bytes });
      return error('(iiii.Version/get)');
    };
    expect(claiming(2 ** 28 + 1)).toMatch(/Version.class is too large to load/);
    expect(claiming(20)).toMatch(/claims-20.jar is damaged/);
  });

  test("compiles a project's Java sources where there is a javac, and otherwise says so", () => {
    const project = join(folder, 'project');
    writeFiles(project, {
      'project.clj': '(defproject p "1" :java-source-paths ["java"])',
      'java/own/Version.java': `${versioned('own', 'é')} class Hidden {}`,
      'java/own/Held.java':
        'package own; public class Held implements clojure.lang.IDeref { public Object deref() { return 1L; } }',
      'java/wrong/Version.java': 'package wrong; class Version { int x = ""; }',
    });
    testHost.classpath = loadProject(project).classpath;
    const path = process.env.PATH;
    vi.stubEnv('PATH', folder).stubEnv('JAVA_HOME', folder);
    expect(error('(own.Version/get)')).toMatch(
      /own.Version has to be compiled from .*Version.java, and there is no javac/,
    );
    vi.stubEnv('PATH', path).stubEnv('JAVA_HOME', javaHome);
    expect(evaluate('[(own.Version/get) own.Hidden @(own.Held.)]')).toBe('["é" own.Hidden 1]');
    expect(error('wrong.Version')).toMatch(/javac could not compile.*Version.java:1: error/s);
  });
});
