/** How stored data says which shape it has, and how an older shape is brought up to date. */
import * as v from 'valibot';

export const Versioned = v.object({ version: v.number(), data: v.unknown() });
export type Versioned = v.InferOutput<typeof Versioned>;

/** Takes the data of one version to the next. It throws if the data does not have the old shape. */
export type Upgrade = (old: unknown) => unknown;

export interface Format<Data> {
  readonly schema: v.GenericSchema<unknown, Data>;
  /** The first upgrade takes version 1 to 2, and so on. One that has been released is never changed or removed. */
  readonly upgrades?: readonly Upgrade[];
}

export function versioned<Data>({ upgrades = [] }: Format<Data>, data: Data): Versioned {
  return { version: upgrades.length + 1, data };
}

/** Gives the data in today's shape, or throws the reason why it cannot be read. */
export function upgraded<Data>({ schema, upgrades = [] }: Format<Data>, { version, data }: Versioned): Data {
  if (version > upgrades.length + 1) throw new Error('a later release of Lambent wrote it');
  if (!Number.isInteger(version) || version < 1) throw new Error(`there is no format ${version}`);
  return v.parse(
    schema,
    upgrades.slice(version - 1).reduce((older, upgrade) => upgrade(older), data),
  );
}
