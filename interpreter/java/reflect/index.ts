import './array';
import './field-updaters';
import './lambda-metafactory';
import './members';
import './method-handles';
