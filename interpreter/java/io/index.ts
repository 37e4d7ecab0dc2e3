import './data-streams';
import './pipes';
import './proxied-streams';
import './readers';
import './standard-streams';
import './console';
