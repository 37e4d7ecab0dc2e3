import './constants';
import './exceptions';
import './driver-manager';
import './permission';
import './sqlite/driver';
