import './logger';
