// Replaces each @file token with the arguments that the file holds.

import type { Action } from '../actions/action'
import { hints } from '../context'
import { openOption, type OptionTuple } from '../match/classify'
import { arityOf } from '../nargs'
import { repr } from '../python/repr'
import { splitLines, strip } from '../python/text'
import type { ArgumentParser } from '../argument-parser'
import { hasForwarded } from '../match/probe'
import { commandOf } from '../define/subcommands'
import { decodeText, fileError, readBytes } from './text-file'

const MAX_DEPTH = 64
const MAX_BYTES = 64 * 1024 * 1024

/** What including a file gave, nested files and all. */
interface Inclusion {
  start: number
  end: number
  bytes: number
  depth: number
}

export function expandArgumentFiles(
  parser: ArgumentParser,
  args: readonly string[],
  isWrapper: boolean,
): string[] {
  const expansion = new Expansion(parser)
  let expands = true
  for (const token of args) {
    if (expands && isWrapper && expansion.namesFile(token)) expands = !hasForwarded(parser, expansion.tokens)
    if (expands) expansion.add(token)
    else expansion.tokens.push(token)
  }
  return expansion.tokens
}

class Expansion {
  readonly tokens: string[] = []
  private bytes = 0
  /** The files being read, outermost first. */
  private readonly reading: string[] = []
  /** A file is read once, so files that include each other many times over reach the limit at once. */
  private readonly done = new Map<string, Inclusion>()
  /** The parser, and the subcommands named in the first `scanned` tokens, innermost first. */
  private readonly parsers: ArgumentParser[]
  private scanned = 0
  private commands: Action | undefined
  private hinted = false

  constructor(private readonly parser: ArgumentParser) {
    this.parsers = [parser]
    this.commands = findCommands(parser)
  }

  namesFile(token: string): boolean {
    return token !== '' && this.parser.fromfile_prefix_chars!.includes(token[0])
  }

  /** Returns how many files deep the token leads. */
  add(token: string): number {
    if (this.namesFile(token)) return this.include(token.slice(1))
    this.tokens.push(token)
    return 0
  }

  private include(file: string): number {
    if (this.reading.includes(file)) throw fileError(file, 'includes itself')
    const earlier = this.done.get(file)
    if (this.reading.length + (earlier?.depth ?? 1) > MAX_DEPTH) {
      throw fileError(file, `is nested more than ${MAX_DEPTH} files deep`)
    }
    if (!earlier) return this.read(file)
    this.spend(file, earlier.bytes)
    for (let index = earlier.start; index < earlier.end; index++) this.tokens.push(this.tokens[index])
    return earlier.depth
  }

  private spend(file: string, bytes: number): void {
    this.bytes += bytes
    if (this.bytes > MAX_BYTES) throw fileError(file, 'goes past the limit of 64 MiB for all argument files')
  }

  private read(file: string): number {
    const [start, bytesBefore] = [this.tokens.length, this.bytes]
    const bytes = readBytes(file, MAX_BYTES - this.bytes)
    this.spend(file, bytes.length)
    this.reading.push(file)
    let depth = 1
    let mayBeValue = false
    for (const line of splitLines(decodeText(file, bytes))) {
      const isBlank = !strip(line)
      const keepsBlank = isBlank && mayBeValue && this.awaitsValue()
      mayBeValue = !isBlank
      for (const token of this.convert(line)) {
        if (isBlank && !keepsBlank && !strip(token)) continue
        if (token === line) this.hintIfJoined(file, line)
        depth = Math.max(depth, 1 + this.add(token))
      }
    }
    this.reading.pop()
    this.done.set(file, { start, end: this.tokens.length, bytes: this.bytes - bytesBefore, depth })
    return depth
  }

  private convert(line: string): string[] {
    const converted: unknown = this.parser.convert_arg_line_to_args(line)
    const tokens =
      typeof converted === 'object' && converted ? Array.from(converted as string[]) : [converted]
    if (typeof converted === 'object' && tokens.every((token) => typeof token === 'string')) return tokens
    throw new TypeError('convert_arg_line_to_args must return an array of strings, or yield strings')
  }

  /** `--jobs 4` on one line is a single argument. If the parse then fails, that is the likely cause. */
  private hintIfJoined(file: string, line: string): void {
    if (this.hinted || !this.parser.prefix_chars.includes(line[0])) return
    const gap = line.search(/[\s=]/)
    if (gap < 0 || line[gap] === '=' || !this.lookUp(line.slice(0, gap)) || this.awaitsValue()) return
    this.hinted = true
    const text = `argument file ${repr(file)} takes one argument a line, but has ${repr(line)}`
    hints().push(() => ({ text, file }))
  }

  /** Whether the last token is an option that needs a value. */
  private awaitsValue(): boolean {
    const found = this.lookUp(this.tokens[this.tokens.length - 1] ?? '')
    const action = found && openOption(...found)
    return !!action && arityOf(action.nargs).min > 0
  }

  /** Reads a token as an option of the parser, or of a subcommand that the line has named. */
  private lookUp(token: string): [ArgumentParser, OptionTuple] | undefined {
    for (; this.commands && this.scanned < this.tokens.length; this.scanned++) {
      const command = commandOf(this.parsers[0], this.commands, this.tokens[this.scanned])
      if (!command) continue
      this.parsers.unshift(command)
      this.commands = findCommands(command)
    }
    for (const parser of this.parsers) {
      const [reading] = parser._parse_optional(token) ?? []
      if (reading?.[0]) return [parser, reading]
    }
    return undefined
  }
}

function findCommands(parser: ArgumentParser): Action | undefined {
  return parser._actions.find((action) => arityOf(action.nargs).kind === 'command')
}
