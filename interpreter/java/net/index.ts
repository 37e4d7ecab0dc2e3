import './http/http-client';
import './http/http-url-connection';
import './http/jdk-server';
import './http/web-socket-client';
import './server-socket';
import './ssl/ssl-socket';
import './url';
import './url-connection';
