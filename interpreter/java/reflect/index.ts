import './array';
import './field-updaters';
import './members';
import './method-handles';
