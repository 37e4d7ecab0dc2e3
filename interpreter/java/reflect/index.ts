import './array';
import './field-updaters';
import './members';
