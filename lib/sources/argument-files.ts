// Replaces each @file token with the arguments that the file holds.

import { say } from '../messages'
import { commandOf, commandsOf } from '../actions/commands'
import type { ArgumentParser } from '../argument-parser'
import { addHint } from '../context'
import type { _SubParsersAction } from '../define/subcommands'
import { ArgumentError } from '../errors'
import type { OptionTuple } from '../match/classify'
import { defaultCommand } from '../match/default-command'
import { advance, startOf, type Progress } from '../match/forwarding'
import type { Grammar } from '../match/grammar'
import { needsValue, openOption } from '../match/open-option'
import { splitLines, strip } from '../python/text'
import { COMMANDS } from '../state'
import { decodeText, readBytes } from './text-file'

const MAX_DEPTH = 64
const MAX_BYTES = 64 * 1024 * 1024

/** What including a file gave, nested files and all. */
interface Inclusion {
  start: number
  end: number
  bytes: number
  depth: number
}

/** `written` receives each token as it is met, the names of files too, even if one of them cannot be read. */
export function expandArgumentFiles(
  parser: ArgumentParser,
  args: readonly string[],
  isWrapper: boolean,
  written: string[],
): string[] {
  const expansion = new Expansion(parser, written, startOf(parser, isWrapper))
  for (const token of args) expansion.add(token)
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
  private commands: _SubParsersAction | undefined
  /** How many of the tokens `progress` has followed. It does so only when a file is named. */
  private followed = 0
  private hinted = false

  constructor(
    private readonly parser: ArgumentParser,
    private readonly written: string[],
    private progress: Progress,
  ) {
    this.parsers = [parser]
    this.commands = commandsOf(parser)
  }

  /** Returns how many files deep the token leads. */
  add(token: string): number {
    this.written.push(token)
    const namesFile = token !== '' && this.parser.fromfile_prefix_chars!.includes(token[0])
    if (namesFile && !this.forwards()) return this.include(token.slice(1))
    this.tokens.push(token)
    return 0
  }

  /** Whether the line has become a child's. */
  private forwards(): boolean {
    while (this.followed < this.tokens.length)
      this.progress = advance(this.progress, this.tokens[this.followed++])
    return this.progress.forwards
  }

  private include(file: string): number {
    if (this.reading.includes(file)) throw fileError(file, say('includes itself'))
    const earlier = this.done.get(file)
    if (this.reading.length + (earlier?.depth ?? 1) > MAX_DEPTH) {
      throw fileError(file, say('is nested more than %s files deep', MAX_DEPTH))
    }
    if (!earlier) return this.read(file)
    const [length, progress] = [this.tokens.length, { ...this.progress }]
    this.spend(file, earlier.bytes)
    for (let index = earlier.start; index < earlier.end; index++) this.tokens.push(this.tokens[index])
    if (earlier.depth === 1 || !this.forwards()) return earlier.depth
    // This time forwarding began within the file, so the files that it names after that stay unread.
    this.tokens.length = this.followed = length
    this.progress = progress
    this.bytes -= earlier.bytes
    return this.read(file)
  }

  private spend(file: string, bytes: number): void {
    this.bytes += bytes
    if (this.bytes > MAX_BYTES)
      throw fileError(file, say('goes past the limit of 64 MiB for all argument files'))
  }

  private read(file: string): number {
    const [start, bytesBefore] = [this.tokens.length, this.bytes]
    const bytes = readBytes(file, MAX_BYTES - this.bytes, 'argument_file')
    this.spend(file, bytes.length)
    this.reading.push(file)
    let depth = 1
    let mayBeValue = false
    for (const line of splitLines(decodeText(bytes, (problem) => fileError(file, problem)))) {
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

  /** `--jobs 4` or `--jobs ` on a line is no option. If the parse then fails, that is the likely cause. */
  private hintIfJoined(file: string, line: string): void {
    const words = line.trim()
    if (this.hinted || !this.parser.prefix_chars.includes(words[0])) return
    const gap = words.search(/[\s=]|$/)
    const isJoined = gap < words.length && words[gap] !== '='
    if (!isJoined && (gap < words.length ? line[0] === words[0] : line === words)) return
    const name = words.slice(0, gap)
    const action = this.lookUp(name)?.[1][0]
    if (!action || this.awaitsValue()) return
    this.hinted = true
    const fault = isJoined
      ? say('takes one argument a line, but has %r', line)
      : say(`has a space ${line[0] === words[0] ? 'after' : 'before'} %r, and lines are not trimmed`, name)
    const text = fileError(file, fault).message
    addHint(() => ({ text, file }))
  }

  /** Whether the last token is an option that needs a value. */
  private awaitsValue(): boolean {
    const found = this.lookUp(this.tokens[this.tokens.length - 1] ?? '')
    return needsValue(found && openOption(...found), 0)
  }

  /** Reads a token as an option of the parser, or of a subcommand that the line has named. */
  private lookUp(token: string): [Grammar, OptionTuple] | undefined {
    for (; this.commands && this.scanned < this.tokens.length; this.scanned++) {
      const command = commandOf(this.parsers[0], this.commands, this.tokens[this.scanned])
      if (!command) continue
      this.parsers.unshift(command)
      this.commands = commandsOf(command)
    }
    const { commands, parsers } = this
    const fallback =
      commands?.[COMMANDS].defaultCommand === undefined ? [] : [defaultCommand(parsers[0], commands)]
    for (const parser of [...parsers, ...fallback]) {
      const [reading] = parser._parse_optional(token) ?? []
      if (reading?.[0]) return [parser, reading]
    }
    return undefined
  }
}

function fileError(file: string, problem: string): ArgumentError {
  return new ArgumentError(undefined, say('argument file %(file)r %(problem)s', { file, problem }), {
    code: 'argument_file',
    file,
  })
}
