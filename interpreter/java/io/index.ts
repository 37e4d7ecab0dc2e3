import './data-streams';
import './proxied-streams';
import './readers';
import './standard-streams';
