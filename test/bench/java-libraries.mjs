// Java libraries that run from their class files, against the warm JVM.
import { compareWithJvm } from './warm-jvm.mjs';

compareWithJvm('java-libraries');
