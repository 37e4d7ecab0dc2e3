/** Makes an instance of a loaded class out of what a constructor of ours made for its superclass. */
import { compileFunction } from 'node:vm';
import { isMovable } from '../../java/subclassing/collections';
import { becomeInstanceOf, type JavaClass, type JavaObject } from '../../values';

/** The result has the fields of the object that was allocated, which its constructor may have set already. */
export type Adopter = (allocated: JavaObject, made: JavaObject) => JavaObject;

interface Field {
  readonly key: string;
  readonly descriptor: string;
}

const property = (key: string): string => `[${JSON.stringify(key)}]`;

/**
 * All the properties are added before the prototype changes: one that is added later would give each object a hidden
 * class of its own, and so would a small integer that turns into a double.
 */
function fieldsCode(target: string, fields: readonly Field[]): string {
  const copies = fields.map(({ key, descriptor }) => {
    const field = target + property(key);
    return `${'JFD'.includes(descriptor) ? `${field}=null;` : ''}${field}=allocated${property(key)};`;
  });
  return `${target}.$hash=allocated.$hash;${target}.$inherited=null;${copies.join('')}`;
}

/** Changing a prototype takes many times as long as making an object, so the state moves to a new one where it may. */
function moverFor(type: JavaClass, fields: readonly Field[], example: JavaObject): Adopter {
  const state = Object.keys(example).map((key) => `this${property(key)}=made${property(key)};`);
  const source = `function Instance(allocated,made){${state.join('')}${fieldsCode('this', fields)}}
    Instance.prototype=prototype;
    return(allocated,made)=>new Instance(allocated,made)`;
  const blank: JavaObject = Object.create(Object.getPrototypeOf(example));
  return compileFunction(source, ['prototype'])(Object.getPrototypeOf(becomeInstanceOf(type, blank)));
}

/** Each class has code of its own for this. Nearly every object that it adopts has the same prototype as the last. */
export function adopterFor(type: JavaClass, fields: readonly Field[]): Adopter {
  const source = `var base,prototype,move;
    return function adopt(allocated,made){
      var own=Object.getPrototypeOf(made);
      if(own!==base){base=own;prototype=null;move=moverOf(made)}
      if(move)return move(allocated,made);
      ${fieldsCode('made', fields)}
      if(prototype&&Object.setPrototypeOf(made,prototype).javaClass===type)return made;
      prototype=Object.getPrototypeOf(become(type,made));
      return made
    }`;
  const movers = new Map<object, Adopter>();
  const moverOf = (made: JavaObject): Adopter | undefined => {
    const base: object = Object.getPrototypeOf(made);
    if (isMovable(made) && !movers.has(base)) movers.set(base, moverFor(type, fields, made));
    return movers.get(base);
  };
  return compileFunction(source, ['become', 'moverOf', 'type'])(becomeInstanceOf, moverOf, type);
}
