// The names in a module's code. Each knows what it stands for, so the module declares just those that it uses.

import * as stdlib from '../../stdlib'
import type { Stub } from '../model'
import { NODE_MODULES, type HelperName } from '../tree/helpers'
import { RESERVED } from '../tree/words'
import type { Code, CodeWord } from './layout'

/** A function or a class of the tool's, as the report lists it. */
export interface Origin extends Pick<Stub, 'role' | 'place'> {
  /** Why it is a stub, if it is one. */
  reason?: string
}

export interface Declaration {
  /** A class or a constant has to stand before the parser, and a function may follow it. */
  isHoisted: boolean
  code: Code
  origin?: Origin
}

export class Name implements CodeWord {
  /** What the module calls it. The module's scope settles this. */
  text: string
  declaration?: Declaration

  constructor(
    readonly kind: 'helper' | 'import' | 'declared' | 'parser',
    readonly wanted: string,
  ) {
    this.text = wanted.replace('type ', '')
  }

  /** An export of argrex/stdlib, or of one of Node's modules. */
  static helper(name: HelperName): Name {
    return new Name('helper', name)
  }

  /** One of argrex's exports. A name that starts with `type ` is left out of JavaScript. */
  static imported(name: string): Name {
    return new Name('import', name)
  }

  static declared(wanted: string, declare: (name: Name) => Declaration): Name {
    const name = new Name('declared', wanted)
    name.declaration = declare(name)
    return name
  }
}

/** A parameter or a variable. It gives way to any name of the module's that its function uses. */
export class Local implements CodeWord {
  yields = false

  constructor(public wanted: string) {}

  get text(): string {
    return this.yields || RESERVED.has(this.wanted) ? `${this.wanted}_` : this.wanted
  }
}

const HELPERS = new Set<string>([...Object.keys(stdlib), ...Object.values(NODE_MODULES).flat()])

export const isHelper = (name: string): name is HelperName => HELPERS.has(name)

export function identifier(wanted: string): string {
  return wanted.replace(/[^\p{ID_Continue}$]+/gu, '_').replace(/^(?![\p{ID_Start}_$])/u, '_')
}
