/** What every thread loads at once. The rest of the built interpreter is in parts, which are loaded on first use. */
import '../core/namespaces/dynamic-vars';
import '../core/namespaces/loading';
import '../tools/session';
import { connectLazyModules, type LazyModules } from '../values';

/** Each chunk is given the pack that it came from. */
declare const pack: LazyModules;

connectLazyModules(pack);
