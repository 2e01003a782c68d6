// Ways to combine object types that leave a hover readable.

/** The same union without its alias, which a hover would show instead of the members. */
export type Shown<Type> = Type extends infer Same ? Same : never

/** One object type, so that a hover shows the fields and not how they were found. */
export type Flat<Type> = { [Key in keyof Type]: Type[Key] } & {}

/** `Top` laid over `Base`. Where `Top` may lack a key, or the key is `Shared`, either value may be there. */
export type Overlay<Base, Top, Shared = never> = Top extends unknown
  ? Flat<
      Omit<Base, keyof Top> &
        Omit<Top, keyof Base> & {
          [Key in keyof Base as Key extends keyof Top ? Key : never]: Key extends keyof Top
            ? Top extends Record<Exclude<Key, Shared>, unknown>
              ? Key extends Shared
                ? Base[Key] | Top[Key]
                : Top[Key]
              : Base[Key] | Required<Top>[Key]
            : never
        }
    >
  : never

/**
 * The same object, made anew from its entries. A mapped type holds on to all that it was made from, which before
 * TypeScript 5.9 is too deep after three levels of subcommands.
 */
export type Rebuilt<Type> = Type extends unknown ? FromEntries<EntriesOf<Type>> : never

interface FieldEntry<Key = PropertyKey, Value = unknown, Optional = boolean> {
  key: Key
  value: Value
  optional: Optional
}

type EntriesOf<Type, Key = keyof Type> = Key extends keyof Type
  ? NewEntry<Key, Required<Type>[Key], Type extends Record<Key, unknown> ? false : true>
  : never

type NewEntry<Key, Value, Optional> = [Key] extends [unknown] ? FieldEntry<Key, Value, Optional> : never

type FromEntries<Entries> = Flat<
  { [Each in Extract<Entries, FieldEntry<PropertyKey, unknown, false>> as Each['key']]: Each['value'] } & {
    [Each in Extract<Entries, FieldEntry<PropertyKey, unknown, true>> as Each['key']]?: Each['value']
  }
>
