// The containers whose item types grow with what is put into them, and which containers may be the same object.

import { union, type Atom, type Type } from './types'

const namesakesOf = (atom: Atom): Set<Atom> => atom.links ?? new Set([atom])

export function widenContainer(container: Atom, item: Type, key: Type = []): void {
  for (const atom of namesakesOf(container)) {
    atom.item = union(atom.item!, item)
    atom.key &&= union(atom.key, key)
  }
}

/** Once a container has been changed, the port may go over it in another order than Python. */
export function disorder(container: Atom): void {
  for (const atom of namesakesOf(container)) if (atom.isOrdered) atom.isOrdered = false
}

/** From now on, what is put into one is in the other too. */
export function linkContainers(one: Atom, other: Atom): void {
  const links = new Set([...namesakesOf(one), ...namesakesOf(other)])
  for (const atom of links) atom.links = links
  widenContainer(one, union(one.item!, other.item!), union(one.key ?? [], other.key ?? []))
  disorder(one)
}

/** Whether a change to the second may be seen through the first. */
export function mayBeSame(read: Atom, changed: Atom): boolean {
  if (read.kind === 'any' || changed.kind === 'any') return read.kind === 'any' || !!read.item
  if (read.kind !== changed.kind) return false
  if (read.isGrowing) return changed.isGrowing ? namesakesOf(read).has(changed) : !!read.links
  // What a function has been given may come back as its result.
  return read.isShared ? !read.isGlobal : !changed.isGrowing || !!changed.links
}
