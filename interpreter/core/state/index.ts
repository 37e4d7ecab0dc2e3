import './agents';
import './atoms';
import './delays';
import './futures';
import './locking';
import './read-ahead';
import './refs';
import './taps';
