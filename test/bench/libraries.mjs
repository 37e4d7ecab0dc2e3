// The programs in libraries/, which spend their time in real libraries, against the warm JVM.
import { compareWithJvm } from './warm-jvm.mjs';

compareWithJvm('libraries');
