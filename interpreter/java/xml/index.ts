import './sax-parser';
import './stream-writer';
import './transformer';
import './xpath';
import './sax-filter';
