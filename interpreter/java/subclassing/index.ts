/** What a class file's class or a proxy inherits from our classes, where that differs from what their tables give. */
import './collections';
import './lang';
import './map-entries';
import './seqs';
import './streams';
