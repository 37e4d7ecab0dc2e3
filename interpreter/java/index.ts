/** Importing this declares the JDK classes that Lambent provides. */
import '../values';
// These come last, since they add members to classes that the others declare.
import './io';
import './lang/thread';
