/** The bundled namespaces that are written wholly in Clojure. */
import { sourceLibrary } from '../core/libraries';
import data from './data.clj';
import datafy from './datafy.clj';
import main from './main.clj';
import reducers from './reducers.clj';
import reflect from './reflect.clj';
import stacktrace from './stacktrace.clj';
import test from './test.clj';

sourceLibrary('clojure.core.reducers', reducers);
sourceLibrary('clojure.data', data);
sourceLibrary('clojure.datafy', datafy);
sourceLibrary('clojure.main', main);
sourceLibrary('clojure.reflect', reflect);
sourceLibrary('clojure.stacktrace', stacktrace);
sourceLibrary('clojure.test', test);
