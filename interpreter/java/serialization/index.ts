/** Java serialization, in the stream format that the Java Object Serialization Specification gives. */
import './clojure-forms';
import './jdk-forms';
import './object-input';
import './object-output';
import './time-form';
