// Replaces each @file token with the arguments that the file holds.

import { say } from '../messages'
import type { ArgumentParser } from '../argument-parser'
import { currentContext } from '../context'
import { advance, isVerbatim, startOf, type Progress } from '../match/forwarding'
import { lacksLineHooks } from '../older-copies'
import { splitLines, strip } from '../python/text'
import { fileError, LineAdvisor } from './argument-lines'
import { decodeText, readBytes } from './text-file'

const MAX_DEPTH = 64
const MAX_BYTES = 64 * 1024 * 1024
const MAX_ARGUMENTS = 2_000_000

/** What including a file gave, nested files and all. */
interface Inclusion {
  start: number
  end: number
  bytes: number
  depth: number
  /** Where the line stood. A file can give other tokens for another subcommand, or after `--`. */
  before: Progress
}

/** `_read_args_from_files`: adds to the expansion of the parse that has called it, or else makes one. */
export function readArgumentFiles(
  parser: ArgumentParser,
  args: readonly string[],
  isOverridden: boolean,
): string[] {
  const running = currentContext()?.parse?.expansion
  const isCalledByParse = running?.parser === parser && running.isRunning
  return (isCalledByParse ? running : new Expansion(parser, false)).addAll(args, isOverridden)
}

export class Expansion {
  readonly tokens: string[] = []
  /** For each token, the file that it stood in, if any. */
  readonly files: (string | undefined)[] = []
  /** Each token as it is met, the names of files too, even if one of them cannot be read. */
  readonly written: string[] = []
  isRunning = false

  private fromFiles = 0
  private bytes = 0
  /** The files being read, outermost first, and the most of them that there have been since the last was opened. */
  private readonly reading: string[] = []
  private deepest = 0
  /** A file is read once, so files that include each other many times over reach the limit at once. */
  private readonly done = new Map<string, Inclusion>()
  /** How far the tokens have been followed, to see whether they are a child's. That is done only when a file is named. */
  private progress: Progress
  private followed = 0
  private isOverridden = false
  private readonly advisor: LineAdvisor

  constructor(
    readonly parser: ArgumentParser,
    private readonly isWrapper: boolean,
  ) {
    this.progress = startOf(parser, isWrapper)
    this.advisor = new LineAdvisor(parser, this.tokens)
  }

  /** Expands a whole command line, by way of the parser's `_read_args_from_files`. */
  expand(args: readonly string[]): string[] {
    if (lacksLineHooks(this.parser)) return this.addAll(args, false)
    this.addThroughHook([...args])
    return this.tokens
  }

  /** Returns the tokens that these arguments have added. */
  addAll(args: readonly string[], isOverridden: boolean): string[] {
    const start = this.tokens.length
    this.isOverridden = isOverridden
    for (const token of args) this.add(token)
    return this.tokens.slice(start)
  }

  private addThroughHook(args: string[]): void {
    const { isRunning, tokens } = this
    const start = tokens.length
    let result: unknown
    try {
      this.isRunning = true
      result = this.parser._read_args_from_files(args)
    } finally {
      this.isRunning = isRunning
    }
    if (!Array.isArray(result) || result.some((token) => typeof token !== 'string'))
      throw new TypeError('_read_args_from_files must return an array of strings')
    const isSame =
      result.length === tokens.length - start && result.every((token, at) => token === tokens[start + at])
    if (!isSame) this.replaceFrom(start, result)
  }

  /** An override has returned other tokens than were read for it. Those that were read keep their files. */
  private replaceFrom(start: number, result: string[]): void {
    const [tokens, files] = [this.tokens.splice(start), this.files.splice(start)]
    const filesOf = new Map<string, (string | undefined)[]>()
    for (let at = tokens.length - 1; at >= 0; at--) {
      if (!filesOf.get(tokens[at])?.push(files[at])) filesOf.set(tokens[at], [files[at]])
    }
    for (const token of result) {
      this.tokens.push(token)
      this.files.push(filesOf.get(token)?.pop() ?? this.reading.at(-1))
    }
    for (const [file, { end }] of this.done) if (end > start) this.done.delete(file)
    if (this.followed <= start) return
    this.followed = 0
    this.progress = startOf(this.parser, this.isWrapper)
  }

  private add(token: string): void {
    this.written.push(token)
    const namesFile = token !== '' && this.parser.fromfile_prefix_chars?.includes(token[0])
    if (namesFile && !this.isVerbatim()) this.include(token.slice(1))
    else this.push(token, this.reading.at(-1))
  }

  private push(token: string, file: string | undefined): void {
    if (file !== undefined && ++this.fromFiles > MAX_ARGUMENTS) throw tooMany(file)
    this.tokens.push(token)
    this.files.push(file)
  }

  /** Whether a name of a file is no such thing here, as in a child's line. */
  private isVerbatim(): boolean {
    while (this.followed < this.tokens.length)
      this.progress = advance(this.progress, this.tokens[this.followed++])
    return isVerbatim(this.progress)
  }

  private include(file: string): void {
    if (this.reading.includes(file)) throw fileError(file, say('includes itself'))
    const before = { ...this.progress }
    const known = this.done.get(file)
    const isAlike =
      known?.before.parser === before.parser && known.before.isPastDashes === before.isPastDashes
    const earlier = isAlike ? known : undefined
    const depth = this.reading.length + (earlier?.depth ?? 1)
    if (depth > MAX_DEPTH) throw fileError(file, say('is nested more than %s files deep', MAX_DEPTH))
    this.deepest = Math.max(this.deepest, depth)
    if (!earlier) return this.read(file, before)
    const { length } = this.tokens
    this.spend(file, earlier.bytes)
    for (let at = earlier.start; at < earlier.end; at++) this.push(this.tokens[at], this.files[at])
    if (earlier.depth === 1 || !this.isVerbatim()) return
    // This time forwarding began within the file, so the files that it names after that stay unread.
    this.fromFiles -= this.tokens.length - length
    this.tokens.length = this.files.length = this.followed = length
    this.progress = { ...before }
    this.bytes -= earlier.bytes
    this.read(file, before)
  }

  private spend(file: string, bytes: number): void {
    this.bytes += bytes
    if (this.bytes > MAX_BYTES)
      throw fileError(file, say('goes past the limit of 64 MiB for all argument files'))
  }

  private read(file: string, before: Progress): void {
    const [start, bytesBefore, deepestBefore] = [this.tokens.length, this.bytes, this.deepest]
    const bytes = readBytes(file, MAX_BYTES - this.bytes, 'argument_file')
    this.spend(file, bytes.length)
    const args = this.argumentsIn(
      file,
      decodeText(bytes, (problem) => fileError(file, problem)),
    )
    this.deepest = this.reading.push(file)
    try {
      if (this.isOverridden) this.addThroughHook([...args])
      else for (const token of args) this.add(token)
    } finally {
      this.reading.pop()
    }
    const depth = this.deepest - this.reading.length
    this.deepest = Math.max(this.deepest, deepestBefore)
    this.done.set(file, { start, end: this.tokens.length, bytes: this.bytes - bytesBefore, depth, before })
  }

  /** A blank line is skipped, unless it follows an option that needs a value. */
  private *argumentsIn(file: string, text: string): Generator<string> {
    let mayBeValue = false
    let previous: string | undefined
    let count = 0
    for (const line of splitLines(text)) {
      const isBlank = !strip(line)
      const before = this.isOverridden ? previous : this.tokens.at(-1)
      const keepsBlank = isBlank && mayBeValue && this.advisor.needsValue(before)
      mayBeValue = !isBlank
      for (const token of this.convert(line)) {
        if (isBlank && !keepsBlank && !strip(token)) continue
        if (token === line) this.advisor.hintIfJoined(file, line, before)
        if (++count > MAX_ARGUMENTS) throw tooMany(file)
        previous = token
        yield token
      }
    }
  }

  private convert(line: string): string[] {
    const converted: unknown = this.parser.convert_arg_line_to_args(line)
    const tokens =
      typeof converted === 'object' && converted ? Array.from(converted as string[]) : [converted]
    if (typeof converted === 'object' && tokens.every((token) => typeof token === 'string')) return tokens
    throw new TypeError('convert_arg_line_to_args must return an array of strings, or yield strings')
  }
}

function tooMany(file: string): Error {
  return fileError(file, say('goes past the limits for all argument files: 2,000,000 arguments and 64 MiB'))
}
