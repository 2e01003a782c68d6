// Says where each token of a line went, from the matches of the real parse, and edits the line in place.

import { picksCommand, repr, results, runsOf } from '../internal'
import type { Action } from '../index'
import type { ArgumentMatch, Match } from '../match/match'
import type { Parse } from '../parse/parse'

/** One use of an argument on the command line, or one token that nothing took. */
export interface Occurrence {
  /** Undefined for a token that nothing took, as `action` is. */
  dest: string | undefined
  action: Action | undefined
  /** The option's name in full, even if it was abbreviated. A positional has none. */
  option_string: string | undefined
  /** The texts of its values, as they were typed. */
  values: string[]
  /** All of its tokens, as they were typed. A member of a cluster such as `-xv` is spelt on its own: `-v`. */
  tokens: string[]
  /** The @file that its first token stood in. */
  file?: string
}

/** A stretch of the line. It holds one occurrence, or those of a cluster. */
interface Stretch {
  tokens: string[]
  members: Occurrence[]
  /** The place among its tokens of the `--` that ends the options, if an argument has taken that. Otherwise -1. */
  dashes: number
}

/** Every use of an argument, in the order of the line. `args` is the very object that a parse returned. */
export function occurrences(args: object): Occurrence[] {
  return stretchesBehind('occurrences', args).flatMap(({ members }) => members)
}

/**
 * The command line that gave `args`, with its @files expanded. `edit` returns the tokens to put in the place of an
 * occurrence, or `undefined` to keep it as it was typed.
 */
export function rewrite_argv(
  args: object,
  edit?: (occurrence: Occurrence) => readonly string[] | undefined | void,
): string[] {
  if (edit !== undefined && typeof edit !== 'function')
    throw new TypeError('rewrite_argv: edit must be a function')
  return stretchesBehind('rewrite_argv', args).flatMap(({ tokens, members, dashes }) => {
    const apart = members.map((member) => [...member.tokens])
    const edits = members.map((member) => checkEdit(edit?.(member)))
    if (edits.every((each) => each === undefined)) return tokens
    const edited = edits.flatMap((each, at) => each ?? apart[at])
    // The values after the `--`, here and in later occurrences, may be values only because of it.
    if (dashes < 0 || edited.includes('--')) return edited
    return edited.toSpliced(dashes === tokens.length - 1 ? edited.length : dashes, 0, '--')
  })
}

function checkEdit(result: unknown): string[] | undefined {
  if (result === undefined || (Array.isArray(result) && result.every((token) => typeof token === 'string')))
    return result
  throw new TypeError(`rewrite_argv: edit must return undefined or an array of strings, not ${repr(result)}`)
}

function stretchesBehind(callee: string, args: object): Stretch[] {
  const outermost = Object(args) === args ? results().get(args) : undefined
  if (Array.isArray(args) && !outermost)
    throw new TypeError(
      `${callee}: pass the namespace, which is the first of the pair that the parse returned`,
    )
  if (!outermost) throw new TypeError(`${callee}: pass the object that a parse returned, not a copy of it`)
  for (let parse: Parse | undefined = outermost; parse; parse = parse.below) {
    if (!parse.plan)
      throw new TypeError(
        `${callee}: the line of ${parse.parser.prog} was not matched by this release of argrex`,
      )
  }
  return new LineCutter(outermost, [], 0).stretches()
}

type FileName = string | undefined

/** Cuts one parser's tokens into stretches. */
class LineCutter {
  private readonly tokens: readonly string[]
  private readonly files: FileName[]

  /**
   * `filesAbove` has the @file of each token that the parser was given. `first` is 1 if the first of those was not
   * typed there, but is a `--` that the command above has handed down.
   */
  constructor(
    private readonly parse: Parse,
    filesAbove: FileName[],
    private readonly first: number,
  ) {
    this.tokens = parse.line!.tokens
    this.files = filesOf(parse, filesAbove)
  }

  stretches(): Stretch[] {
    /** By the place of their first token. */
    const found: Stretch[][] = Array(this.tokens.length)
    for (const match of this.parse.matches) {
      if (match.kind === 'spare values') {
        for (let place = match.start; place < match.end; place++) found[place] = this.spare(match, place)
      } else if (match.kind === 'argument' && picksCommand(match.action) && this.parse.below) {
        if (match.start < match.end) found[match.start] = this.command(match, this.parse.below)
      } else if (match.kind === 'argument' && match.name === undefined) {
        for (const { start, end, values } of runsOf(this.parse.line!, match)) {
          if (start < end && match.places?.length !== 0)
            found[start] = this.stretch(values.length ? match : undefined, values, start, end)
        }
      } else {
        found[match.start] = this.option(match, found[match.start]?.[0])
      }
    }
    return found.flat()
  }

  /** A `--` that has done its work is no value. */
  private spare({ values, start, end }: Match, place: number): Stretch[] {
    const isDropped = place === this.parse.line!.dashes && values.length < end - start
    return this.stretch(undefined, isDropped ? [] : [this.tokens[place]], place, place + 1)
  }

  /** `cluster` holds the flags that stand before it in its token. */
  private option(match: Match, cluster: Stretch | undefined): Stretch[] {
    const [own] = this.stretch(
      match.kind === 'argument' ? match : undefined,
      match.values,
      match.start,
      match.end,
    )
    if (!cluster) return [own]
    const [token] = own.tokens
    const { members } = cluster
    const last = members.at(-1)!
    // The last flag was taken to have all the rest of the token, of which it keeps only its own letter.
    own.members[0].tokens[0] = token[0] + last.tokens[0].slice(last.option_string!.length)
    last.tokens = [last.option_string!]
    members.push(own.members[0])
    return [{ ...own, members }]
  }

  /** The subcommand's name, unless it is the default one, and then the subcommand's own stretches. */
  private command(match: ArgumentMatch, below: Parse): Stretch[] {
    const { start, end } = match
    const isNamed = match.action !== this.parse.defaulted
    const rest = isNamed ? start + (start === this.parse.line!.dashes ? 2 : 1) : Math.max(start, this.first)
    const name = isNamed ? this.stretch(match, [match.values[0]], start, rest) : []
    const handedDown = below.given[0] === '--' && below.given.length > end - rest ? 1 : 0
    return name.concat(
      new LineCutter(below, this.files.slice(rest - handedDown, end), handedDown).stretches(),
    )
  }

  private stretch(match: ArgumentMatch | undefined, values: string[], from: number, end: number): Stretch[] {
    const start = Math.max(from, this.first)
    if (start === end) return []
    const tokens = this.tokens.slice(start, end)
    const file = this.files[start]
    const occurrence: Occurrence = {
      dest: match?.action.dest,
      action: match?.action,
      option_string: match?.name,
      values: start > from && values.length === end - from ? values.slice(1) : [...values],
      tokens: [...tokens],
      ...(file !== undefined && { file }),
    }
    const { dashes } = this.parse.line!
    const isSeparator = match && dashes >= start && dashes < end && values.length < end - start
    return [{ tokens, members: [occurrence], dashes: isSeparator ? dashes - start : -1 }]
  }
}

/** A token that is from none of the parser's own @files may be from one of the command above. */
function filesOf({ given, expansion }: Parse, filesAbove: FileName[]): FileName[] {
  if (!expansion) return filesAbove
  let at = 0
  return expansion.files.map((file, index) => {
    if (file !== undefined) return file
    while (at < given.length && given[at] !== expansion.tokens[index]) at++
    return filesAbove[at++]
  })
}
