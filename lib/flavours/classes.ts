// Makes the classes that a flavour exports in place of the main entry's.

import { ArgumentParser, callable, FLAVOUR } from '../internal'
import type { Flavour } from '../flavour'
import type { ArgumentParserClass } from '../index'

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the compiler asks this of a class to be extended
export type Class<Instance = object> = new (...args: any[]) => Instance

/**
 * Whether a `parser_class` is to get its parent's flavour, as one that extends the main entry's does.
 * One from another flavour has been chosen for its own, and as in Python, it need not be a parser's at all.
 */
export function lacksFlavour(Given: ArgumentParserClass | undefined): Given is ArgumentParserClass {
  return !!Given?.prototype && Object.create(Given.prototype) instanceof ArgumentParser && !(FLAVOUR in Given)
}

/**
 * Exports `Subclass`, which extends the main entry's class of that name: it is callable without `new`, and
 * `instanceof` holds both ways. It carries the flavour, and so does any class that extends it.
 */
export function flavoured<Subclass extends Class>(
  name: string,
  Subclass: Subclass,
  flavour: Flavour,
): Subclass {
  for (const holder of [Subclass, Subclass.prototype])
    Object.defineProperty(holder, FLAVOUR, { value: flavour })
  return callable(name, Subclass)
}
