// Released programs extend the exported interfaces, and may have fields of their own under the names that were
// added since. So an exported interface leaves those open, and the method that takes them checks them.

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only `any` agrees with every other type
export type Loose = any

export type Loosened<Fields> = { [Key in keyof Fields]?: Loose }

/** A list that may be given read-only, and yet be pushed to, as npm argparse's types allow. */
export type List<Item> = readonly Item[] & Record<string, Loose>

/** `unknown`, as a union that leaves the members beside it to be offered by an editor. */
export type Anything = NonNullable<unknown> | null | undefined

/** Any object but an array or another collection. */
export interface NoList extends Record<string, Loose> {
  [Symbol.iterator]?: never
}
