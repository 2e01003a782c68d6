// Describes JSON. A shape checks a value at run time, and `TypeOf` gives the compiler the type of a value that passes,
// so the two cannot drift apart.

export interface Shape<Type> {
  /** Says where and how the value departs from the shape, as in `.flags[0] is not a string`. */
  faultIn(value: unknown): string | undefined
  /** Never set. It carries the type. */
  readonly type?: Type
}

export type TypeOf<Given> = Given extends Shape<infer Type> ? Type : never

interface Optional<Type> extends Shape<Type> {
  isOptional: true
}

type OptionalKeys<Fields> = {
  [Key in keyof Fields]: Fields[Key] extends { isOptional: true } ? Key : never
}[keyof Fields]
type Flattened<Type> = { [Key in keyof Type]: Type[Key] }
export type RecordOf<Fields> = Flattened<
  { -readonly [Key in keyof Omit<Fields, OptionalKeys<Fields>>]: TypeOf<Fields[Key]> } & {
    -readonly [Key in keyof Pick<Fields, OptionalKeys<Fields>>]?: TypeOf<Fields[Key]>
  }
>

/** Returns the value with its type, or throws an error that starts with `name`. */
export function checked<Type>(shape: Shape<Type>, value: unknown, name: string): Type {
  const fault = shape.faultIn(value)
  if (fault !== undefined) throw new Error(name + fault)
  return value as Type
}

export function where<Type>(what: string, holds: (value: unknown) => boolean): Shape<Type> {
  return { faultIn: (value) => (holds(value) ? undefined : ` is not ${what}`) }
}

export const string = where<string>('a string', (value) => typeof value === 'string')
export const number = where<number>('a number', (value) => typeof value === 'number')
export const boolean = where<boolean>('a boolean', (value) => typeof value === 'boolean')

export function oneOf<const Values extends (string | null)[]>(...values: Values): Shape<Values[number]> {
  return where(values.map(String).join(' or '), (value) => values.some((each) => each === value))
}

export function nullable<Type>(shape: Shape<Type>): Shape<Type | null> {
  return { faultIn: (value) => (value === null ? undefined : shape.faultIn(value)) }
}

/** A field of a record that may be absent. */
export function optional<Type>(shape: Shape<Type>): Optional<Type> {
  return { isOptional: true, faultIn: (value) => (value === undefined ? undefined : shape.faultIn(value)) }
}

/** For a shape that contains itself, or one that is defined further down. */
export function lazy<Type>(find: () => Shape<Type>): Shape<Type> {
  return { faultIn: (value) => find().faultIn(value) }
}

export function array<Type>(item: Shape<Type>): Shape<Type[]> {
  return {
    faultIn: (value) =>
      Array.isArray(value) ? faultAmong(value, value.keys(), () => item) : ' is not an array',
  }
}

export function tuple<Items extends Shape<unknown>[]>(
  ...items: Items
): Shape<{ [Index in keyof Items]: TypeOf<Items[Index]> }> {
  return {
    faultIn: (value) =>
      Array.isArray(value) && value.length === items.length
        ? faultAmong(value, value.keys(), (index) => items[index])
        : ` is not an array of ${items.length}`,
  }
}

/** An object with any keys. */
export function table<Type>(item: Shape<Type>): Shape<Record<string, Type>> {
  return {
    faultIn: (value) =>
      isObject(value) ? faultAmong(value, Object.keys(value), () => item) : ' is not an object',
  }
}

/** An object with these keys and no others. */
export function record<Fields extends Record<string, Shape<unknown>>>(
  fields: Fields,
): Shape<RecordOf<Fields>> {
  return {
    faultIn(value) {
      if (!isObject(value)) return ' is not an object'
      const stray = Object.keys(value).find((key) => !Object.hasOwn(fields, key))
      if (stray !== undefined) return `.${stray} is not expected`
      return faultAmong(value, Object.keys(fields), (key) => fields[key])
    },
  }
}

/** If the value fits none, the fault is that of the choice whose complaint lies deepest in it. */
export function union<Choices extends Shape<unknown>[]>(...choices: Choices): Shape<TypeOf<Choices[number]>> {
  return {
    faultIn(value) {
      let deepest = ' has none of the expected forms'
      for (const choice of choices) {
        const fault = choice.faultIn(value)
        if (fault === undefined) return undefined
        if (depthOf(fault) > Math.max(depthOf(deepest), 1)) deepest = fault
      }
      return deepest
    },
  }
}

const depthOf = (fault: string): number => fault.split(' ')[0].split(/[.[]/).length - 1

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function faultAmong<Key extends string | number>(
  holder: object,
  keys: Iterable<Key>,
  shapeOf: (key: Key) => Shape<unknown>,
): string | undefined {
  for (const key of keys) {
    const fault = shapeOf(key).faultIn(Object.hasOwn(holder, key) ? Reflect.get(holder, key) : undefined)
    if (fault !== undefined) return (typeof key === 'number' ? `[${key}]` : `.${key}`) + fault
  }
  return undefined
}
