import { CLOJURE } from './clojure';
import { describeContract } from './contract';

describeContract({ title: 'the built-in interpreter', snippets: CLOJURE, choose: () => ({ name: 'lambent' }) });
