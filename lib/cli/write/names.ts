// The names in a module's code. Each knows what it stands for, so the module declares just those that it uses.

import type { Stub } from '../model'
import type { HelperName } from './helpers'
import type { Code, Word } from './layout'

/** JavaScript's words, and the globals that written code uses. */
export const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield Array BigInt Boolean Date Error
  Infinity JSON Map Math NaN Number Object RangeError Record RegExp Set String Symbol SyntaxError TypeError console exports module process
  require`.split(/\s+/),
)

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

export class Name implements Word {
  /** What the module calls it. The module's scope settles this. */
  text: string
  declaration?: Declaration

  constructor(
    readonly kind: 'helper' | 'import' | 'declared' | 'parser',
    readonly wanted: string,
  ) {
    this.text = wanted.replace('type ', '')
  }

  /** One of ./helpers, or a function of Node's that they know. */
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
export class Local implements Word {
  yields = false

  constructor(public wanted: string) {}

  get text(): string {
    return this.yields || RESERVED.has(this.wanted) ? `${this.wanted}_` : this.wanted
  }
}

export function identifier(wanted: string): string {
  return wanted.replace(/[^\p{ID_Continue}$]+/gu, '_').replace(/^(?![\p{ID_Start}_$])/u, '_')
}
