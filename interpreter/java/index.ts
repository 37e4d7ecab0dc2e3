/** Importing this declares the JDK classes that Lambent provides. */
import '../values';
import './lang/object';
import './lang/class';
import './lang/enum';
import './lang/string';
import './lang/string-builder';
import './lang/boxed-integers';
import './lang/boxed-floats';
import './lang/math';
import './lang/system';
import './util/comparator';
import './util/array-lists';
import './util/priority-queue';
import './util/tree-maps';
// These come last, since they add members to classes that the others declare.
import './io';
import './lang/thread';
import './dates/simple-date-format';
import './net/url';
import './util/base64';
import './util/uuid';
