/** `IsoEra`, whose constants come from the JDK's record. */
import { type EnumConstant, provide } from '../../values';

provide('java.time.chrono.IsoEra', () => ({ methods: { 'getValue(): int': ({ ordinal }: EnumConstant) => ordinal } }));
