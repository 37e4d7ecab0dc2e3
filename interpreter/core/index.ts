/** Importing this defines `clojure.core`. */
import '../java';
import './collections';
import './maps';
import './transients';
import './equality';
import './metadata';
import './arithmetic';
import './bits';
import './casts';
import './predicates';
import './names';
import './regex';
import './files';
import './sequences';
import './combinators';
