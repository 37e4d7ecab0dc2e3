/** Java serialization, in the stream format that the Java Object Serialization Specification gives. */
import './object-input';
import './object-output';
