/** The built interpreter, whose parts load in any order, against the source, where all load in one. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import '../../../interpreter/lib';
import { libraryNames } from '../../../interpreter/core/namespaces/libraries';
import { Pack } from '../../../interpreter/process/pack';
import * as source from '../../../interpreter/values';
import { temporaryFolder } from '../../folders';
import { ROOT } from '../../main/processes';

const PATH = join(ROOT, 'dist/interpreter.pack');
const catalogue = new Pack(PATH);
const parts = [
  ...new Set(
    (['var', 'class', 'members', 'library', 'namespace', 'compiler'] as const).flatMap((subject) =>
      catalogue.namesOf(subject).flatMap((name) => catalogue.declaring(subject, name)),
    ),
  ),
];

/** A new interpreter. The result is what its base exports. */
function loaded(chunks: string[], pack = new Pack(PATH)) {
  for (const chunk of chunks) pack.load(chunk);
  const exported = [...pack.scripts.keys()].map((chunk) => pack.load(chunk));
  return exported.find((exports) => exports?.coreVar) as typeof source;
}

/** The pack's catalogue does not list these, since they are declared from the JDK's record when they are looked up. */
const RECORDED = source.allClasses().flatMap(({ name, isFromRecord }) => (isFromRecord ? name : []));

function declarations({ CORE, allClasses, classNamed, tablesOf }: typeof source) {
  const vars = CORE.ownVars().map((own) => [own.name, [own.hasRoot, own.isMacro, own.isPrivate, own.isDynamic]]);
  const recorded = RECORDED.map(classNamed);
  const classes = [...recorded, ...allClasses().filter(({ isFromRecord }) => !isFromRecord)].map((type) => {
    // Of overloads that fit equally well, the first wins, so their order counts.
    const overloads = {};
    for (const table of tablesOf(type))
      for (const kind of ['constructors', 'methods', 'staticMethods', 'fields', 'staticFields'])
        for (const signature of Object.keys(table[kind] ?? {}))
          (overloads[`${kind} ${signature.replace(/\w+\)|[^,(]+,/g, '_')}`] ??= []).push(signature);
    const facts = {
      lineage: [...type.lineage].map(({ name }) => name),
      // A class that is declared from the JDK's record has no simple name.
      ownerOfSimpleName:
        type.name.startsWith('java') && !type.isFromRecord && classNamed(type.name.replace(/.*\./, '')).name,
      isImplemented: type.implementation !== null,
      isFunctional: type.fromFunction !== null,
      overloads,
    };
    return [type.name, facts];
  });
  return { vars: Object.fromEntries(vars), classes: Object.fromEntries(classes) };
}

describe('the pack', () => {
  test('can load any part first', () => {
    expect(parts.length).toBeGreaterThan(100);
    for (const part of parts) expect(() => loaded([part]), part).not.toThrow();
  });

  test('declares what the source does, with its parts loaded last to first', () => {
    expect(declarations(loaded(parts.toReversed()))).toEqual(declarations(source));
  });

  test('declares what the source does, with its parts loaded as they are looked up', () => {
    expect(declarations(loaded([parts[0]]))).toEqual(declarations(source));
    expect(catalogue.namesOf('library').sort()).toEqual(libraryNames().sort());
  });

  test('declares each var once', () => {
    expect(catalogue.namesOf('var').filter((name) => catalogue.declaring('var', name).length > 1)).toEqual([]);
  });

  test('loads no part before it is wanted', () => {
    const pack = new Pack(PATH);
    const { coreVar } = loaded([...pack.declaring('var', 'inc')], pack);
    const isLoaded = () => pack.hasStarted(pack.declaring('var', 'agent')[0]);
    expect(isLoaded()).toBe(false);
    expect(coreVar('agent').hasRoot).toBe(true);
    expect(isLoaded()).toBe(true);
  });

  test('leaves clojure.java.io unloaded for slurp', () => {
    const { allNamespaces, coreVar, StringReader } = loaded([...catalogue.declaring('var', 'slurp')]);
    expect(coreVar('slurp').invoke(new StringReader('a'))).toBe('a');
    expect(allNamespaces().map(({ name }) => name)).not.toContain('clojure.java.io');
  });

  test('keeps the compiler of kernels apart, for the first hot loop', () => {
    const pack = new Pack(PATH);
    const { coreVar } = loaded([...pack.declaring('var', 'inc')], pack);
    const sumTo = (end) =>
      coreVar('load-string').invoke(`(loop [i 0 s 0] (if (< i ${end}) (recur (inc i) (+ s i)) s))`);
    const isLoaded = () => pack.hasStarted(pack.declaring('compiler', 'kernels')[0]);
    expect([sumTo(1000), isLoaded()]).toEqual([499500, false]);
    expect([sumTo(1000000), isLoaded()]).toEqual([499999500000, true]);
  });

  test('loads a part whole or not at all when the stack is nearly full', () => {
    const { coreVar } = loaded([...catalogue.declaring('var', 'inc')]);
    let overflows = 0;
    const atEveryDepth = () => {
      try {
        return atEveryDepth();
      } catch {
        overflows++;
        return coreVar('proxy');
      }
    };
    expect(atEveryDepth().isMacro).toBe(true);
    expect(overflows).toBeGreaterThan(1);
  });

  test('says so when it is cut short', () => {
    const path = join(temporaryFolder(), 'interpreter.pack');
    writeFileSync(path, readFileSync(PATH).subarray(0, 100_000));
    expect(() => new Pack(path).load('run')).toThrow('is cut short');
  });
});
