/** The bundled namespaces that are written wholly in Clojure. */
import { sourceLibrary } from '../core/namespaces/libraries';
import data from './data/data.clj';
import datafy from './data/datafy.clj';
import main from './dev/main.clj';
import process from './java/java-process.clj';
import reducers from './data/reducers.clj';
import reflect from './java/reflect.clj';
import server from './dev/server.clj';
import stacktrace from './dev/stacktrace.clj';
import test from './dev/test.clj';

sourceLibrary('clojure.core.reducers', reducers);
sourceLibrary('clojure.core.server', server);
sourceLibrary('clojure.data', data);
sourceLibrary('clojure.datafy', datafy);
sourceLibrary('clojure.java.process', process);
sourceLibrary('clojure.main', main);
sourceLibrary('clojure.reflect', reflect);
sourceLibrary('clojure.stacktrace', stacktrace);
sourceLibrary('clojure.test', test);
