/** The bundled namespaces that are written wholly in Clojure. */
import { sourceLibrary } from '../core/namespaces/libraries';
import basis from './java/java-basis.clj';
import browse from './java/java-browse.clj';
import data from './data/data.clj';
import datafy from './data/datafy.clj';
import javadoc from './java/java-javadoc.clj';
import junit from './dev/junit.clj';
import main from './dev/main.clj';
import process from './java/java-process.clj';
import reducers from './data/reducers.clj';
import reflect from './java/reflect.clj';
import server from './dev/server.clj';
import stacktrace from './dev/stacktrace.clj';
import tap from './dev/tap.clj';
import test from './dev/test.clj';

sourceLibrary('clojure.core.reducers', reducers);
sourceLibrary('clojure.core.server', server);
sourceLibrary('clojure.data', data);
sourceLibrary('clojure.datafy', datafy);
sourceLibrary('clojure.java.basis', basis);
sourceLibrary('clojure.java.browse', browse);
sourceLibrary('clojure.java.javadoc', javadoc);
sourceLibrary('clojure.java.process', process);
sourceLibrary('clojure.main', main);
sourceLibrary('clojure.reflect', reflect);
sourceLibrary('clojure.stacktrace', stacktrace);
sourceLibrary('clojure.test', test);
sourceLibrary('clojure.test.junit', junit);
sourceLibrary('clojure.test.tap', tap);

// Programs load these by the way. All their vars are among the absent ones, which fail only when they are called.
for (const name of ['clojure.inspector', 'clojure.uuid']) sourceLibrary(name, `(ns ${name})`);
