import './constants';
import './exceptions';
import './driver-manager';
import './sqlite/driver';
