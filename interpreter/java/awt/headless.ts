/** What programs ask before they use a screen. The answers are those of a JVM that has none. */
import { declareClass, provide } from '../../values';

provide(declareClass('java.awt.GraphicsEnvironment'), () => ({ staticMethods: { 'isHeadless()': () => true } }));
provide(declareClass('java.awt.Desktop'), () => ({ staticMethods: { 'isDesktopSupported()': () => false } }));
