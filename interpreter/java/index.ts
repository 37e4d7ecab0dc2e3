/** Importing this declares the JDK classes that Lambent provides. */
import '../values';
// These come last, since they add members to classes that the others declare.
import './io';
import './lang/thread';
import './dates/simple-date-format';
import './net/url';
import './util/base64';
import './util/uuid';
