// Texts that match a pattern of Python's, so that a trial gets past the test for it.

import { translatedPattern } from '../../python/regex'

const VERBOSE = 64
const LETTERS = [...'10a2fA9zF5Z_-.:/ ,=@+%']
const PIECE = /^(?:\[\^?\]?(?:\\[^]|[^\]\\])*\]|\\x..|\\u....|\\[^]|[^])/u
const COUNT = /^(?:([*+?])|\{(\d*)(,?)(\d*)\})[?+]?/

/** Picks a number below the limit. */
export type Dice = (limit: number) => number

export function textsMatching(source: string, flags: number, count: number, dice: Dice): string[] {
  const pattern = translatedPattern(source, flags)
  if (!pattern) return []
  const isVerbose = flags & VERBOSE || /^\(\?\w*x/.test(source)
  const bare = source.replace(/^\(\?[a-z]+\)/, '')
  const compact = isVerbose ? bare.replace(/(\[(?:\\[^]|[^\]\\])*\]|\\[^])|\s+|#.*/g, '$1') : bare
  const make = new PatternWriter(compact, dice).alternatives()
  // A look-around is passed over, so some of these do not match.
  return [...new Set(Array.from({ length: count * 2 }, make))]
    .filter((text) => pattern.test(text))
    .slice(0, count)
}

/** Reads a pattern that is known to be valid, and gives for each part a function that writes a text for it. */
class PatternWriter {
  constructor(
    private rest: string,
    private readonly dice: Dice,
  ) {}

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest)
    this.rest = this.rest.slice(match?.[0].length ?? 0)
    return match
  }

  alternatives(): () => string {
    const branches = [this.sequence()]
    while (this.take(/^\|/)) branches.push(this.sequence())
    return () => branches[this.dice(branches.length)]()
  }

  private sequence(): () => string {
    const parts: (() => string)[] = []
    while (/^[^|)]/.test(this.rest)) parts.push(this.repeated())
    return () => parts.map((part) => part()).join('')
  }

  private repeated(): () => string {
    const part = this.piece()
    const [whole, sign, low, comma, high] = this.take(COUNT) ?? []
    if (!whole) return part
    const least = sign ? Number(sign === '+') : Math.min(Number(low), 100)
    const most =
      sign === '?'
        ? 1
        : sign || (comma && !high)
          ? least + 3
          : comma
            ? Math.min(Number(high), least + 4)
            : least
    return () => Array.from({ length: least + this.dice(most - least + 1) }, part).join('')
  }

  private piece(): () => string {
    const opening = this.take(/^\((?:\?(?:P<\w+>|:|(<?[=!])))?/)
    if (opening) {
      const inner = this.alternatives()
      this.take(/^\)/)
      return opening[1] ? () => '' : inner
    }
    const [source] = this.take(PIECE)!
    const single = translatedPattern(`(?:${source})\\Z`, 0)
    const letters = [...new Set([...source, ...LETTERS])].filter(
      (letter) => single?.exec(letter)?.[0] === letter,
    )
    return () => (letters.length ? letters[this.dice(letters.length)] : '')
  }
}
