import { expect } from 'vitest';
import { allClasses } from '../../../interpreter/values';
import { jvmOutput, testAgainstJvm } from './jvm';

// A class of ours that left one out would give a wrong answer to `instance?`, `isa?` and `supers`, with no error.
testAgainstJvm('each public class has all the public supertypes that it has on the JVM', () => {
  const ours = new Map(allClasses().map((type) => [type.name, [...type.lineage].map(({ name }) => name)]));
  const lines = jvmOutput(`
    (defn public? [type]
      (and (java.lang.reflect.Modifier/isPublic (.getModifiers type))
           (.isExported (.getModule type) (.getPackageName type))))
    (doseq [name (.split "${[...ours.keys()].join(' ')}" " ")
            :let [type (try (Class/forName name false (clojure.lang.RT/baseLoader)) (catch ClassNotFoundException _))]
            :when (and type (public? type))
            base (filter public? (supers type))]
      (println name (.getName base)))`)
    .trim()
    .split('\n');
  const missing = lines.filter((line) => !ours.get(line.split(' ')[0]).includes(line.split(' ')[1]));
  expect(lines.length).toBeGreaterThan(ours.size);
  expect(missing).toEqual([]);
});
