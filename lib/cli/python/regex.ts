// Rewrites a pattern of Python's `re` as one that means the same in JavaScript, or refuses.
// The same letters often mean something else: `\d` and `\w` cover every script, `.` matches `\r`, and `$` matches
// before a final line break.

import { attempt, refuse, Unsupported } from './unsupported'

const [IGNORECASE, LOCALE, MULTILINE, DOTALL, VERBOSE, ASCII] = [2, 4, 8, 16, 64, 256]
const FLAG_LETTERS: Record<string, number> = {
  i: IGNORECASE,
  m: MULTILINE,
  s: DOTALL,
  x: VERBOSE,
  a: ASCII,
  u: 0,
}
const CLASSES: Record<string, string> = { d: '\\p{Nd}', w: '\\p{L}\\p{N}_', s: '\\p{White_Space}\\x1c-\\x1f' }
const ASCII_CLASSES: Record<string, string> = { d: '\\d', w: '\\w', s: '\\t-\\r ' }
const CONTROLS: Record<string, string> = { a: '\x07', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }
/** Without regard to case, Python takes these for an i, and JavaScript does not. */
const OTHER_IS = 'İı'

export interface Pattern {
  source: string
  flags: string
  /** From the first group on. One that `isOptional` may take no part in a match. */
  groups: { name?: string; isOptional: boolean }[]
  mayBeEmpty: boolean
  hasAlternatives: boolean
}

interface PatternPart {
  source: string
  mayBeEmpty: boolean
  isAssertion?: boolean
}

export function translatePattern(source: string, flags: number): Pattern {
  const inline = /^\(\?([imsxau]+)\)/.exec(source)
  const all = [...(inline?.[1] ?? '')].reduce((sum, letter) => sum | FLAG_LETTERS[letter], flags)
  if (all & LOCALE || (all & ASCII && all & IGNORECASE)) refuse('a pattern with these flags')
  const reader = new Reader(source.slice(inline?.[0].length ?? 0), all)
  const { hasAlternatives, ...whole } = reader.alternatives()
  if (reader.rest) refuse('a pattern that is not valid')
  const pattern = { ...whole, hasAlternatives, flags: all & IGNORECASE ? 'iu' : 'u', groups: reader.groups }
  try {
    new RegExp(pattern.source, pattern.flags)
  } catch {
    refuse('a pattern that JavaScript does not accept')
  }
  return pattern
}

/** The pattern, if it can be translated. */
export function translatedPattern(source: string, flags: number): RegExp | undefined {
  const pattern = attempt(() => translatePattern(source, flags))
  return pattern instanceof Unsupported ? undefined : new RegExp(pattern.source, pattern.flags)
}

export type Use = 'search' | 'match' | 'fullmatch' | 'all'

export function patternLiteral({ source, flags, hasAlternatives }: Pattern, use: Use): string {
  if (use === 'search' || use === 'all') return `/${source || '(?:)'}/${use === 'all' ? 'g' : ''}${flags}`
  const whole = hasAlternatives ? `(?:${source})` : source.replace(/^\^/, '')
  return `/^${whole}${use === 'fullmatch' ? '$' : ''}/${flags}`
}

class Reader {
  readonly groups: Pattern['groups'] = []

  constructor(
    public rest: string,
    private readonly flags: number,
  ) {}

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest)
    this.rest = this.rest.slice(match?.[0].length ?? 0)
    return match
  }

  private skipBlanks(): void {
    if (this.flags & VERBOSE) this.take(/^(?:[ \t-\r]|#[^\n]*)*/)
  }

  private makeOptional(first: number): void {
    for (const group of this.groups.slice(first)) group.isOptional = true
  }

  alternatives(): PatternPart & { hasAlternatives: boolean } {
    const first = this.groups.length
    const branches = [this.sequence()]
    while (this.take(/^\|/)) branches.push(this.sequence())
    if (branches.length > 1) this.makeOptional(first)
    return {
      source: branches.map(({ source }) => source).join('|'),
      mayBeEmpty: branches.some(({ mayBeEmpty }) => mayBeEmpty),
      hasAlternatives: branches.length > 1,
    }
  }

  private sequence(): PatternPart {
    const parts: PatternPart[] = []
    for (this.skipBlanks(); /^[^|)]/.test(this.rest); this.skipBlanks()) parts.push(this.repeated())
    return {
      source: parts.map(({ source }) => source).join(''),
      mayBeEmpty: parts.every((part) => part.mayBeEmpty),
    }
  }

  private repeated(): PatternPart {
    const first = this.groups.length
    const part = this.atom()
    this.skipBlanks()
    const [, count, manner] = this.take(/^([*+?]|\{(?:\d+|\d*,\d*)\})([?+]?)/) ?? []
    if (!count) return part
    if (manner === '+' || part.isAssertion) refuse(`a pattern with \`${count}${manner}\` in this place`)
    // JavaScript forgets a group at each round, and takes no round that is empty.
    const forgets = count !== '?' && this.groups.slice(first).some(({ isOptional }) => isOptional)
    if (forgets) refuse('a pattern that repeats a group which only some rounds fill')
    if (part.mayBeEmpty && count + manner !== '?') refuse('a pattern that repeats what may match nothing')
    const mayBeAbsent = /^([*?]|\{0*[,}])/.test(count)
    if (mayBeAbsent) this.makeOptional(first)
    if (part.mayBeEmpty) return { source: `(?:${part.source}|)`, mayBeEmpty: true }
    return { source: part.source + count.replace('{,', '{0,') + manner, mayBeEmpty: mayBeAbsent }
  }

  private atom(): PatternPart {
    const assertion = (source: string): PatternPart => ({ source, mayBeEmpty: true, isAssertion: true })
    const one = (source: string): PatternPart => ({ source, mayBeEmpty: false })
    if (this.take(/^\(/)) return this.group()
    if (this.take(/^\[/)) return one(this.set())
    if (this.take(/^\./)) return one(this.flags & DOTALL ? '[^]' : '[^\\n]')
    if (this.take(/^\^/)) return assertion(this.flags & MULTILINE ? '(?<![^\\n])' : '^')
    if (this.take(/^\$/)) return assertion(this.flags & MULTILINE ? '(?![^\\n])' : '(?=\\n?$)')
    if (this.take(/^\\A/)) return assertion('^')
    if (this.take(/^\\[Zz]/)) return assertion('$')
    if (this.take(/^\\b/)) {
      const word = `[${CLASSES.w}]`
      return assertion(this.flags & ASCII ? '\\b' : `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`)
    }
    const letter = this.take(/^\\([dws])/i)?.[1]
    if (letter) {
      const members = this.classOf(letter)
      return one(
        /[DWS]/.test(letter) ? `[^${members}]` : /^\\(p\{Nd\}|d|w)$/.test(members) ? members : `[${members}]`,
      )
    }
    if (/^([*+?]|\{(?:\d+|\d*,\d*)\})/.test(this.rest)) refuse('a pattern that is not valid')
    const character = this.character()
    const isI = this.flags & IGNORECASE && /[iI]/.test(character)
    return one(isI ? `[${character}${OTHER_IS}]` : spelled(character, /[\\^$.*+?()[\]{}|/]/))
  }

  private group(): PatternPart {
    const [opening, name] = this.take(/^\?(?:P<([A-Za-z_]\w*)>|[:=!]|<[=!])/) ?? ['']
    if (!opening && this.rest.startsWith('?')) refuse(`a pattern with \`(${this.rest.slice(0, 3)}\``)
    if (name || !opening) this.groups.push({ name, isOptional: false })
    const first = this.groups.length
    const { source, mayBeEmpty } = this.alternatives()
    if (!this.take(/^\)/)) refuse('a pattern that is not valid')
    const isAssertion = /[=!]$/.test(opening)
    if (isAssertion && this.groups.length > first) refuse('a pattern with a group inside a look-around')
    return {
      source: `(${opening.replace('?P', '?')}${source})`,
      mayBeEmpty: mayBeEmpty || isAssertion,
      isAssertion,
    }
  }

  private set(): string {
    const isNegated = !!this.take(/^\^/)
    const members: string[] = []
    let hasI = false
    while (!members.length || !this.take(/^\]/)) {
      const letter = this.take(/^\\([dws])/i)?.[1]
      if (letter && /[WS]/.test(letter)) refuse(`a pattern with \`\\${letter}\` inside brackets`)
      if (letter) {
        members.push(letter === 'D' ? (this.flags & ASCII ? '\\D' : '\\P{Nd}') : this.classOf(letter))
        continue
      }
      const low = this.character()
      const high = this.take(/^-(?!\])/) ? this.character() : low
      hasI ||= [...'iI'].some((letter) => low <= letter && letter <= high)
      members.push([...new Set([low, high])].map((each) => spelled(each, /[\\\]^[/-]/)).join('-'))
    }
    return `[${isNegated ? '^' : ''}${members.join('')}${hasI && this.flags & IGNORECASE ? OTHER_IS : ''}]`
  }

  private classOf(letter: string): string {
    return (this.flags & ASCII ? ASCII_CLASSES : CLASSES)[letter.toLowerCase()]
  }

  private character(): string {
    const [whole, hex, escaped] =
      this.take(/^(?:\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})|\\([^])|[^\\])/u) ?? []
    if (whole === undefined) refuse('a pattern that is not valid')
    if (escaped && /[a-z\d]/i.test(escaped) && !CONTROLS[escaped]) refuse(`a pattern with \`${whole}\``)
    const character = hex
      ? String.fromCodePoint(parseInt(hex.slice(1), 16))
      : (CONTROLS[escaped!] ?? escaped ?? whole)
    if (character > '\x7f' && this.flags & IGNORECASE)
      refuse('a pattern that ignores the case of letters beyond ASCII')
    return character
  }
}

function spelled(character: string, special: RegExp): string {
  if (special.test(character)) return `\\${character}`
  const control = Object.keys(CONTROLS).find((letter) => letter !== 'a' && CONTROLS[letter] === character)
  if (control) return `\\${control}`
  return /(?! )[\p{C}\p{Z}\p{M}]/u.test(character)
    ? `\\u{${character.codePointAt(0)!.toString(16)}}`
    : character
}
