/** Importing this declares the JDK classes that Lambent provides. */
import '../values';
