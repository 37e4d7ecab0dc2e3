/** Importing this defines `clojure.core`. */
import '../java';
