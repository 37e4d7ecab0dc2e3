/**
 * The values are mutually recursive, so every file, inside this folder too, imports them from here.
 * The order below is the order of loading: a class comes after its base class.
 */
export * from './java-class';
export * from './value';
export * from './type-hierarchy';
export * from './interfaces';
export * from './safepoint';
export * from './throwable';
export * from './hashing';
export * from './char';
export * from './names';
export * from './numbers';
export * from './big-decimal';
export * from './conversions';
export * from './arithmetic';
export * from './number-text';
export * from './equality';
export * from './functions';
export * from './iterators';
export * from './seq';
export * from './list';
export * from './lazy-seq';
export * from './chunks';
export * from './java-array';
export * from './vector';
export * from './vector-trie';
export * from './map';
export * from './array-map';
export * from './hash-trie';
export * from './hash-map';
export * from './set';
export * from './access';
export * from './reduce';
export * from './reference';
export * from './var';
export * from './namespace';
export * from './core-vars';
export * from './multimethod';
export * from './members';
export * from './streams';
export * from './regex-classes';
export * from './regex-translation';
export * from './pattern';
export * from './tagged';
export * from './printer';
export * from './tasks';
