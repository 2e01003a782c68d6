// Looks at a line of an @file as the parser would: is a blank line a value, and does a line hold two arguments?

import { commandOf, commandsOf } from '../actions/commands'
import type { ArgumentParser } from '../argument-parser'
import { addHint } from '../context'
import type { _SubParsersAction } from '../define/subcommands'
import { ArgumentError } from '../errors'
import type { OptionTuple } from '../match/classify'
import { defaultCommand } from '../match/default-command'
import type { Grammar } from '../match/grammar'
import { needsValue, openOption } from '../match/line'
import { say } from '../messages'
import { COMMANDS } from '../state'

export class LineAdvisor {
  /** The parser, and the subcommands named in the first `scanned` tokens, innermost first. */
  private readonly parsers: ArgumentParser[]
  private scanned = 0
  private commands: _SubParsersAction | undefined
  private hinted = false

  /** `tokens` grows as the files are read. */
  constructor(
    private readonly parser: ArgumentParser,
    private readonly tokens: readonly string[],
  ) {
    this.parsers = [parser]
    this.commands = commandsOf(parser)
  }

  /** `--jobs 4` or `--jobs ` on a line is no option. If the parse then fails, that is the likely cause. */
  hintIfJoined(file: string, line: string, before: string | undefined): void {
    const words = line.trim()
    if (this.hinted || !this.parser.prefix_chars.includes(words[0])) return
    const gap = words.search(/[\s=]|$/)
    const isJoined = gap < words.length && words[gap] !== '='
    if (!isJoined && (gap < words.length ? line[0] === words[0] : line === words)) return
    const name = words.slice(0, gap)
    const action = this.lookUp(name)?.[1][0]
    if (!action || this.needsValue(before)) return
    this.hinted = true
    const fault = isJoined
      ? say('takes one argument a line, but has %r', line)
      : say(`has a space ${line[0] === words[0] ? 'after' : 'before'} %r, and lines are not trimmed`, name)
    const text = fileError(file, fault).message
    addHint(() => ({ text, file }))
  }

  /** Whether a token is an option that needs a value. */
  needsValue(token = ''): boolean {
    const found = this.lookUp(token)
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

export function fileError(file: string, problem: string): ArgumentError {
  return new ArgumentError(undefined, say('argument file %(file)r %(problem)s', { file, problem }), {
    code: 'argument_file',
    file,
  })
}
