// What the translations of one tool's functions share.

import { SUPPRESS } from '../../nargs'
import { parsersIn, type Tool } from '../model'

export class Translator {
  /** The 11 of Python 3.11. */
  readonly minor: number
  /** The attributes that the namespace has whenever a custom action is called. */
  readonly attributes: Set<string>
  /** For each class of exceptions that has been met, itself and its bases. */
  readonly ancestors = new Map<string, string[]>()
  /** The functions that are being translated, innermost last. */
  readonly open: object[] = []
  private readonly made = new Map<string, unknown>()

  constructor(
    readonly tool: Tool,
    /** The code whose translation has disagreed with it, by its number, or by -1 less that of a stub without code. */
    private readonly rejected: ReadonlyMap<number, { shown: string }>,
  ) {
    this.minor = Number(tool.python.split('.')[1])
    const [first = [], ...others] = parsersIn(tool.parser)
      .filter((parser) => parser.arguments.some(({ kind }) => kind === 'custom'))
      .map((parser) => [
        ...parser.arguments.filter(({ fields }) => fields.default !== SUPPRESS).map(({ dest }) => dest),
        ...parser.defaults.map(([name]) => name),
      ])
    this.attributes = new Set(
      first.filter((name) => name !== SUPPRESS && others.every((each) => each.includes(name))),
    )
  }

  rejectionOf(key: number): string | undefined {
    const rejection = this.rejected.get(key)
    return rejection && `its translation disagreed with it on ${rejection.shown}`
  }

  once<Result>(key: string, make: () => Result): Result {
    if (!this.made.has(key)) this.made.set(key, make())
    return this.made.get(key) as Result
  }
}
