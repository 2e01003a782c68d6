// What the translations of one tool's functions share.

import type { Tool } from '../../model'

/** A text or a command line for which a translation was wrong, or did not end. */
export interface Disproof {
  shown: string
  isEndless?: boolean
}

export function reasonFor({ shown, isEndless }: Disproof): string {
  return isEndless ? `it did not end for ${shown}` : `its translation disagreed with it on ${shown}`
}

/** The code whose translation has disagreed with it, by its number, or by -1 less that of a stub without code. */
export type Rejections = ReadonlyMap<number, Disproof>

export class Translator {
  /** The 11 of Python 3.11. */
  readonly minor: number

  /** For each class of exceptions that has been met, itself and its bases. */
  readonly ancestors = new Map<string, string[]>()
  /** The functions that are being translated, innermost last. */
  readonly open: object[] = []
  private readonly made = new Map<string, unknown>()

  constructor(
    readonly tool: Tool,
    private readonly rejected: Rejections,
  ) {
    this.minor = Number(tool.python.split('.')[1])
  }

  rejectionOf(key: number): string | undefined {
    const rejection = this.rejected.get(key)
    return rejection && reasonFor(rejection)
  }

  once<Result>(key: string, make: () => Result): Result {
    if (!this.made.has(key)) this.made.set(key, make())
    return this.made.get(key) as Result
  }
}
