/** Serialized objects pass between Lambent and the JVM. */
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { describeInstalled } from '../../../installed';
import { java, javac, javacProblem, javaHome, temporaryFolder } from '../../classfiles/java-tools';
import { output, testHost } from '../../evaluate';

const CONTENTS = '[5, 10, true, RED, Pair[number=1, text=y], 7, [2.5, c], bad, 4]';

describeInstalled('serialization', javacProblem, () => {
  const folder = temporaryFolder();

  test('each side reads what the other has written', () => {
    const [classes, ours, theirs] = ['classes', 'ours', 'theirs'].map((name) => join(folder, name));
    javac([join(import.meta.dirname, 'Sample.java')], classes);
    testHost.classpath = [classes];
    vi.stubEnv('LAMBENT_HOME', join(folder, 'home'));
    output(`(import 'Sample) (Sample/save ${JSON.stringify(ours)})`);
    expect(java(classes, 'Sample', ours, theirs)).toBe(CONTENTS);
    expect(output(`(import 'Sample) (print (Sample/load ${JSON.stringify(theirs)}))`)).toBe(CONTENTS);
  }, 120_000);

  test("the JVM's own collections of Clojure are read", () => {
    const file = JSON.stringify(join(folder, 'collections'));
    const values = "[(vec (range 1100)) (zipmap (range 100) (range)) #{1 nil} '(1 2) {:a 1/2}]";
    const write = `(with-open [out (java.io.ObjectOutputStream. (java.io.FileOutputStream. ${file}))] (.writeObject out ${values}))`;
    java(join(javaHome, 'lib/clojure/libexec/*'), 'clojure.main', '-e', write);
    expect(
      output(`(print (= ${values} (.readObject (java.io.ObjectInputStream. (java.io.FileInputStream. ${file})))))`),
    ).toBe('true');
  }, 120_000);
});
