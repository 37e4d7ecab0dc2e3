import { symlinkSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test, vi } from 'vitest';
import { Inputs } from '../../../main/projects/inputs';
import { compareVersions, newestIn } from '../../../main/projects/maven/versions';
import { loadProject } from '../../../main/projects/project';
import { temporaryFolder, writeFiles, type FileTree } from '../../folders';
import { dependency, excludes, manages, needs, parent, POM_ONLY, repository } from './repository';
import { inHome } from './servers';

function load(files: FileTree, libraries: Record<string, string> = {}) {
  const folder = temporaryFolder({ ...files, ...repository(libraries, 'm2/') });
  inHome();
  vi.stubEnv('GITLIBS', join(folder, 'gitlibs'));
  const { project, classpath } = loadProject(folder);
  const paths = project.sourcePaths.map((path) => relative(folder, path));
  const uses = classpath
    .slice(paths.length)
    .map((path) => (path.endsWith('.jar') ? basename(path, '.jar') : relative(folder, path)));
  return { paths, uses, problems: project.problems, missing: project.missingDependencies };
}

const deps = (text: string) => ({ 'deps.edn': `{:mvn/local-repo "m2" :deps {${text}}}` });
const lein = (text: string) => ({ 'project.clj': `(defproject p "1" :local-repo "m2" ${text})` });
const NEEDS_A = deps('g/a {:mvn/version "1"}');

describe('source paths', () => {
  test.each<[string, FileTree, string[]]>([
    ['no project file', {}, ['src', 'test', '']],
    ['an empty deps.edn', { 'deps.edn': '' }, ['test', 'src']],
    ['bb.edn', { 'bb.edn': '{:paths ["script"] :tasks {x (shell "rm")}}' }, ['test', 'script']],
    [
      'aliases',
      {
        'deps.edn':
          '{:paths [:code #_"no" "r\\u00e9s"] :aliases {:code ["a"] :dev {:extra-paths ["dev"]} :x {:extra-paths ["x"]}}}',
      },
      ['dev', 'test', 'a', 'rés'],
    ],
    ['UTF-16', { 'deps.edn': Buffer.from('\uFEFF{:paths\r\n["源"]}', 'utf16le') }, ['test', '源']],
    ["Leiningen's defaults", lein(''), ['test', 'src', 'dev-resources', 'resources']],
    [
      "Leiningen, beside a tool's deps.edn",
      { ...lein(':source-paths ["clj"]'), 'deps.edn': '{:aliases {:lint {}}}' },
      ['test', 'clj', 'dev-resources', 'resources'],
    ],
    [
      'composite profiles',
      lein(':source-paths ["clj"] :profiles {:dev [:mine :dev] :mine {:source-paths ["dev"]}}'),
      ['test', 'dev', 'clj', 'dev-resources', 'resources'],
    ],
  ])('of %s', (_, files, paths) => expect(load(files)).toMatchObject({ paths, problems: [] }));

  test.each<[FileTree, string]>([
    [{ 'deps.edn': '{:paths ["src"]\n :deps {' }, 'deps.edn:1:1: this bracket is never closed.'],
    [{ 'deps.edn': '{:paths "src"}' }, 'deps.edn:1:9: this should be a vector.'],
    [{ 'deps.edn': '{:deps {a/b {}}}' }, 'deps.edn:1:13: a/b has no :mvn/version, :local/root or :git/sha.'],
    [{ 'deps.edn': '{:deps {} :deps {}}' }, 'deps.edn:1:11: this key is given twice, and only the first is used.'],
    [{ 'deps.edn/x': '' }, 'Cannot read deps.edn: it is a folder.'],
    [{ 'project.clj': '(println 1)' }, 'project.clj has no defproject form at its top level.'],
    [lein('\n:dependencies [[a ~(slurp "V")]]'), 'project.clj:2:19: this is code, and a project file is never run.'],
  ])('the fault in %j is named', (files, problem) => expect(load(files).problems).toEqual([problem]));

  test.skipIf(process.platform === 'win32')('a project file that is huge or has no end is refused at once', () => {
    const folder = temporaryFolder();
    symlinkSync('/dev/zero', join(folder, 'deps.edn'));
    expect(loadProject(folder).project.problems).toEqual(['Cannot read deps.edn: it is not a regular file.']);
    expect(load({ 'deps.edn': ' '.repeat(2 ** 20 + 1) }).problems).toEqual(['Cannot read deps.edn: it is over 1 MB.']);
  });
});

describe('dependencies', () => {
  test('are transitive, without Clojure, tests, options or a loop', () => {
    const scoped = (scope: string) => dependency(`g:${scope}:1`, `<scope>${scope}</scope>`);
    const libraries = {
      'g:a:1': needs(
        dependency('org.clojure:clojure:1.9.0'),
        ...['test', 'provided', 'runtime'].map(scoped),
        dependency('g:x:1', '<optional>true</optional>'),
      ),
      'g:runtime:1': needs(dependency('g:a:1')),
    };
    expect(load(NEEDS_A, libraries)).toMatchObject({ uses: ['a-1', 'runtime-1'], missing: [], problems: [] });
  });

  test('take properties, managed versions and dependencies from parents and imports', () => {
    const libraries = {
      'g:a:1': `${parent('g:top:5')}<properties><b.version>2.10</b.version></properties>${needs(dependency('g:b'), dependency('g:c'), dependency('${project.groupId}:d:${project.parent.version}'))}`,
      'g:top:5': `${POM_ONLY}<properties><b.version>1</b.version></properties>${manages(dependency('g:b:${b.version}'), dependency('g:bom:1', '<type>pom</type><scope>import</scope>'))}${needs(dependency('g:e:${project.version}'))}`,
      'g:bom:1': POM_ONLY + manages(dependency('g:b:9'), dependency('g:c:3')),
      ...Object.fromEntries(['g:b:2.10', 'g:c:3', 'g:d:5', 'g:e:1'].map((coordinate) => [coordinate, ''])),
    };
    expect(load(NEEDS_A, libraries)).toMatchObject({ uses: ['a-1', 'b-2.10', 'c-3', 'd-5', 'e-1'], missing: [] });
  });

  const CONFLICT = {
    'g:a:1': needs(dependency('g:c:1.9'), dependency('g:b:1')),
    'g:b:1': needs(dependency('g:c:1.10')),
    'g:c:1.9': needs(dependency('g:old:1')),
    'g:c:1.10': '',
    'g:old:1': '',
  };

  test.each<[string, FileTree, string[]]>([
    ['deps.edn takes the newest version', NEEDS_A, ['a-1', 'b-1', 'c-1.10']],
    [
      "the project's own version wins",
      deps('g/a #:mvn{:version "1"} g/c {:mvn/version "1.9"}'),
      ['a-1', 'c-1.9', 'b-1', 'old-1'],
    ],
    ['project.clj takes the nearest', lein(':dependencies [[g/a "1"]]'), ['a-1', 'c-1.9', 'old-1', 'b-1']],
    [
      'a managed version wins',
      lein(':managed-dependencies [[g/c "1.10"] [g/a "1"]] :dependencies [[g/a]]'),
      ['a-1', 'c-1.10', 'b-1'],
    ],
    ['an exclusion reaches all the way down', lein(':dependencies [[g/a "1" :exclusions [g/c]]]'), ['a-1', 'b-1']],
    ['a range takes the newest that is here', deps('g/c {:mvn/version "[1,2)"}'), ['c-1.10']],
    [
      'a def gives a version',
      { 'project.clj': '(def v "1.10") (defproject p "1" :local-repo "m2" :dependencies [[g/c ~v]])' },
      ['c-1.10'],
    ],
  ])('%s', (_, files, uses) => expect(load(files, CONFLICT)).toMatchObject({ uses, missing: [], problems: [] }));

  test('what one way in excludes, another still brings', () => {
    const libraries = {
      'g:a:1': needs(dependency('g:shared:1', excludes('g:leaf')), dependency('g:b:1')),
      'g:b:1': needs(dependency('g:shared:1')),
      'g:shared:1': needs(dependency('g:leaf:1')),
      'g:leaf:1': '',
    };
    expect(load(NEEDS_A, libraries).uses).toEqual(['a-1', 'b-1', 'shared-1', 'leaf-1']);
  });

  test('come from local folders, local jars and Git checkouts', () => {
    const files = {
      ...deps('my/lib {:local/root "lib"} my/jar {:local/root "x.jar"} io.github.my/git {:git/sha "abc1"}'),
      'lib/deps.edn':
        '{:paths ["code"] :deps {my/other {:local/root "../other"}} :aliases {:test {:extra-paths ["no"]}}}',
      'other/deps.edn': '{}',
      // An executable jar begins with a script.
      'x.jar': Buffer.concat([
        Buffer.from('#!/bin/sh\n'),
        zipSync({
          'META-INF/maven/my/jar/pom.xml': Buffer.from(`<project>${needs(dependency('g:a:1'))}</project>`),
        }),
      ]),
      'gitlibs/libs/io.github.my/git/abc123/deps.edn': '{}',
    };
    expect(load(files, { 'g:a:1': '' }).uses).toEqual([
      'gitlibs/libs/io.github.my/git/abc123/src',
      'x',
      'lib/code',
      'a-1',
      'other/src',
    ]);
  });

  test('one that is missing or unusable is named, and the rest still load', () => {
    const files = deps(
      'g/a {:mvn/version "1"} medley {:mvn/version "2"} l/l {:local/root "no"} g/up {:mvn/version "../.."} g/loop {:mvn/version "1"} g/git {:git/sha "a"}',
    );
    expect(load(files, { 'g:a:1': '', 'g:loop:1': parent('g:loop:1') })).toMatchObject({
      uses: ['a-1'],
      missing: ['medley/medley 2'],
      problems: [
        /g\/git: .* not the hash of a commit/,
        /g\/loop: .* form a loop/,
        /g\/up: .* part of a coordinate/,
        /l\/l: .* does not exist/,
      ].map((pattern) => expect.stringMatching(pattern)),
    });
  });
});

test('the local repository is the one that settings.xml names, and also the usual one', () => {
  const settings = '<settings><localRepository>${env.JARS}/m2</localRepository></settings>';
  const home = inHome({ '.m2/settings.xml': settings, ...repository({ 'g:b:1': '' }, '.m2/repository/') });
  vi.stubEnv('JARS', writeFiles(join(home, 'jars'), repository({ 'g:a:1': needs(dependency('g:b:1')) }, 'm2/')));
  const { classpath } = loadProject(temporaryFolder({ 'deps.edn': '{:deps {g/a {:mvn/version "1"}}}' }));
  expect(classpath.slice(2)).toEqual(
    ['jars/m2/g/a/1/a-1.jar', '.m2/repository/g/b/1/b-1.jar'].map((jar) => join(home, jar)),
  );
});

test('XML is read as Maven reads it, and a file that is cut short or lacks a tag is named', () => {
  const withPom = (text: string) => load({ ...deps('l/l {:local/root "lib"}'), 'lib/pom.xml': text });
  const pom = '<project><name>S&oslash;ren</name>\n<build><sourceDirectory>a&#38;&#xe9;</sourceDirectory></build>';
  expect(withPom(`${pom}</project>\nstray text`).uses[0]).toBe(join('lib', 'a&é'));
  expect(withPom(pom).problems).toEqual([expect.stringContaining('l/l: its POM is not well-formed XML')]);
  inHome({ '.m2/settings.xml': '<settings>\n<password>s3cret<x</password>\n</settings>' });
  const { problems } = loadProject(temporaryFolder({ 'deps.edn': '{:deps {g/a {:mvn/version "1"}}}' })).project;
  expect(problems).toEqual([expect.stringMatching(/settings\.xml is not well-formed XML, at or after line 2\.$/)]);
});

test.each<[string, FileTree, boolean]>([
  ['a source file', { 'src/a.clj': '' }, false],
  ['another library', repository({ 'g:other:1': '' }, 'm2/'), false],
  ['the missing library', repository({ 'g:a:1': '' }, 'm2/'), true],
  ["a local library's file", { 'lib/deps.edn': '{:paths ["x"]}' }, true],
])('whether %s outdates a classpath is told without working it out again', (_, change, outdates) => {
  const folder = temporaryFolder({ ...deps('g/a {:mvn/version "1"} l/l {:local/root "lib"}'), 'lib/deps.edn': '{}' });
  const inputs = new Inputs();
  loadProject(folder, undefined, inputs);
  writeFiles(folder, change);
  expect(inputs.haveChanged).toBe(outdates);
});

test("versions are in Maven's order", () => {
  const ordered = [
    '0.9',
    '1.0-alpha2',
    '1.0.0-alpha10',
    '1.0-beta1',
    '1.0-RC1',
    '1.0-SNAPSHOT',
    '1.0',
    '1.0-sp1',
    '1.0.1',
    '1.2',
    '1.10',
  ];
  expect(ordered.toReversed().sort(compareVersions)).toEqual(ordered);
  expect(compareVersions('1.0.0', '1.Final')).toBe(0);
  const newest = (range: string) => newestIn([range], ['1.0', '1.5', '2.0', '3.0-SNAPSHOT']);
  expect(['[1.0,2.0)', '(,1.0]', '[2.0]', '(3,)', 'RELEASE'].map(newest)).toEqual([
    '1.5',
    '1.0',
    '2.0',
    undefined,
    '2.0',
  ]);
});
