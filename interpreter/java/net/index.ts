import './server-socket';
import './url';
