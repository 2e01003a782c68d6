// What each field of the namespace may hold. An action may run after any other, so a field's type is all that its
// default and any action may put there, and the actions are translated again until no type grows.

import { linkContainers, widenContainer } from '../../tree/growth'
import {
  ANY,
  isRecord,
  may,
  sealed,
  signatureOf,
  STR,
  union,
  type Atom,
  type Type,
  type ValueKind,
} from '../../tree/types'

export class NamespaceFields {
  /** The translations of the functions that are given the namespace, which hold only for these fields. */
  readonly instances = new Map<string, unknown>()
  private readonly types = new Map<string, Type>()
  /** What is stored under names that are not known while porting, and so may be in any field. */
  private anywhere: Type = []
  /** The kinds that translated code stores in each field. */
  readonly stored = new Map<string, Set<ValueKind>>()

  constructor(
    /** What a field may hold without any translated code. */
    private readonly seedOf: (name: string) => Type,
    /** After the parse the statements run in one known order, so each assignment replaces a field's type. */
    readonly isAfterParse = false,
  ) {}

  get isStoredAnywhere(): boolean {
    return this.anywhere.length > 0
  }

  /** The fields that translated code has read or set. */
  get names(): string[] {
    return [...this.types.keys()]
  }

  typeOf(name: string): Type {
    if (!this.types.has(name)) this.types.set(name, absorbed([], [...this.seedOf(name), ...this.anywhere]))
    return this.types.get(name)!
  }

  /** Without names, it may go into any field. */
  store(names: string[] | undefined, type: Type): void {
    if (!names) this.anywhere = union(this.anywhere, sealed(type))
    for (const name of names ?? this.names) {
      this.types.set(name, absorbed(this.typeOf(name), type))
      this.stored.set(name, new Set([...(this.stored.get(name) ?? []), ...type.map(({ kind }) => kind)]))
    }
  }

  /** Code that is not translated may have put anything there. */
  doubt(name: string): void {
    this.store([name], ANY)
  }

  /** The same for two states just if they say the same. */
  signature(): string {
    return JSON.stringify([
      signatureOf(this.anywhere),
      Array.from(this.types, ([name, type]) => [name, signatureOf(type)]),
    ])
  }
}

/** A field has one atom for each kind of container, which stands for every one that gets there. */
function absorbed(held: Type, given: Type): Type {
  const result = [...held]
  for (const atom of given) {
    // A global of the tool's stays what it is, and may not be changed through the field either.
    if (!may([atom], 'list', 'set', 'dict') || atom.isGlobal) {
      result.push(atom.kind === 'tuple' ? sealed([atom], { isShared: true })[0] : atom)
      continue
    }
    let own: Atom | undefined = result.find(
      (each) => each.isGrowing && each.kind === atom.kind && isRecord(each) === isRecord(atom),
    )
    if (!own)
      result.push(
        (own = { kind: atom.kind, item: [], key: isRecord(atom) ? STR : atom.key, isGrowing: true }),
      )
    if (own === atom) continue
    widenContainer(own, absorbed(own.item!, atom.item!), atom.key)
    if (atom.isGrowing) linkContainers(own, atom)
  }
  return union(result)
}
