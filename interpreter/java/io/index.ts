import './data-streams';
import './readers';
import './standard-streams';
