import './http-kit';
import './jetty';
