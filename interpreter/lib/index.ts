/** Importing this makes the bundled namespaces available to `require`. */
import '../core';
import './template';
import './walk';
import './zip';
import './instant';
import './java-io';
import './java-shell';
import './set';
import './string';
import './math';
import './pprint';
import './clojure-sources';
import './spec';
import './edn';
import './repl';
import './protocols';
import './xml';
