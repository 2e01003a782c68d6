// Builds a formatter from `formatter_class`: a class, a factory, or an array of classes that stands for
// Python's multiple inheritance.

import { exportedName } from '../python/calling'
import { HelpFormatter, type HelpFormatterOptions } from './formatter'

export interface HelpFormatterClass {
  new (options: HelpFormatterOptions): HelpFormatter
  readonly prototype: HelpFormatter
}

export type HelpFormatterFactory =
  HelpFormatterClass | ((options: HelpFormatterOptions) => HelpFormatter) | readonly HelpFormatterClass[]

export function makeFormatter(factory: HelpFormatterFactory, options: HelpFormatterOptions): HelpFormatter {
  if (typeof factory !== 'function') return mix(factory, options)
  if (factory.prototype) return new (factory as HelpFormatterClass)(options)
  return (factory as (options: HelpFormatterOptions) => HelpFormatter)(options)
}

/**
 * In Python, `super` means the next class in the order of the mix. In JavaScript it is looked up on the
 * class where the method was written. So each class is pointed at its successor while its code runs.
 */
function mix(classes: readonly HelpFormatterClass[], options: HelpFormatterOptions): HelpFormatter {
  let prototype: object = HelpFormatter.prototype
  let Base: object = HelpFormatter
  let construct = (Class: object): HelpFormatter =>
    Reflect.construct(Class as HelpFormatterClass, [options], Mixed)

  for (const home of basesFirst(classes)) {
    const [next, NextClass, constructNext] = [prototype, Base, construct]
    const members: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(home)
    for (const [name, member] of Object.entries(members)) {
      const method: unknown = member.value
      if (typeof method !== 'function' || name === 'constructor') continue
      member.value = function (this: object, ...args: unknown[]): unknown {
        return withSuper(home, next, () => method.apply(this, args))
      }
    }
    prototype = Object.create(next, members) as object
    Base = home.constructor
    construct = (Class) => withSuper(home.constructor, NextClass, () => constructNext(Class))
  }

  function Mixed(): void {}
  Mixed.prototype = prototype
  return construct(Base)
}

/** The prototypes of the mix, from the one consulted last to the one consulted first. */
function basesFirst(classes: readonly HelpFormatterClass[]): Set<object> {
  const order = classes.flatMap(({ prototype }) => {
    const isBase = (link: object): boolean => exportedName(link) === 'HelpFormatter'
    if (!isBase(prototype) && !(prototype instanceof HelpFormatter)) {
      throw new TypeError('formatter_class: an array may hold only classes that extend HelpFormatter')
    }
    const chain: object[] = []
    for (let link: object = prototype; !isBase(link); link = Object.getPrototypeOf(link)) {
      chain.push(link)
    }
    return chain
  })
  return new Set(order.reverse())
}

function withSuper<Result>(home: object, successor: object, work: () => Result): Result {
  const original: object = Object.getPrototypeOf(home)
  Object.setPrototypeOf(home, successor)
  try {
    return work()
  } finally {
    Object.setPrototypeOf(home, original)
  }
}
