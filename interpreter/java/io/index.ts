import './data-streams';
import './pipes';
import './readers';
import './standard-streams';
import './console';
