// Small Clojure programs, against the warm JVM.
import { compareWithJvm } from './warm-jvm.mjs';

compareWithJvm('programs');
