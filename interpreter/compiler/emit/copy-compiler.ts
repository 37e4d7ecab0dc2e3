/** What tasks need and the main task does not. It is loaded when the first task is about to run. */
import { deriveEmitted } from '../../pausing/derive-emitted';
import { noteDeclared } from '../../values';
import '../../values/running/native-callbacks';
import { copyHook } from './script';

copyHook.derive = deriveEmitted;
noteDeclared('compiler', 'pausing');
