import './atomic-arrays';
import './atomics';
import './executors';
import './queues';
import './synchronizers';
import './timer';
