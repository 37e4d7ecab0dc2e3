import './readers';
import './standard-streams';
