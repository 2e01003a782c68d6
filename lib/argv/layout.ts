// Puts one parser's uses in an order in which each token goes to the argument that it is meant for.

import {
  arityFor,
  arityOf,
  childOf,
  claimOnNext,
  collectorOf,
  endsInSeparator,
  MASK,
  NOTES,
  picksCommand,
  takesRest,
} from '../internal'
import type { Action, ArgumentParser } from '../index'
import type { RouteStep } from './route'
import { looksLikeOption, type WrittenUse, type Writer } from './spell'

/** A token, and how it is shown with secrets hidden. */
export interface Token {
  text: string
  redacted: string
}

interface Layout {
  /** For an option that takes all that follows it, or that nothing can end. */
  optionsLast: boolean
  /** Where `--` goes: before the last run of values if they need it, or nowhere, or there regardless, or as late as it can. */
  dashes: 'as needed' | 'never' | 'always' | 'late'
}

/** The first suits nearly every line. The others are for `REMAINDER`, which keeps a `--`, and their like. */
export const LAYOUTS: Layout[] = [
  { optionsLast: false, dashes: 'as needed' },
  { optionsLast: true, dashes: 'as needed' },
  { optionsLast: false, dashes: 'never' },
  { optionsLast: false, dashes: 'always' },
  { optionsLast: false, dashes: 'late' },
  { optionsLast: true, dashes: 'never' },
]

/** A positional and its tokens. */
interface Share {
  action: Action
  tokens: Token[]
}

const plain = (text: string): Token => ({ text, redacted: text })
const DASHES = plain('--')

export class Arranger {
  private readonly parser: ArgumentParser

  constructor(
    private readonly level: RouteStep,
    private readonly layout: Layout,
    private readonly isSecret: (writer: Writer) => boolean,
    private readonly filePrefixes: string,
  ) {
    this.parser = level.parser
  }

  /** `fields` holds each field's uses, whose order is kept. `below` are the subcommand's tokens. */
  arrange(fields: WrittenUse[][], below: Token[]): Token[] {
    const shares = this.sharesOf(fields.flat())
    const split = shares.findIndex(({ action }) => picksCommand(action)) + 1 || shares.length
    const own = shares.slice(0, split)
    if (collectorOf(own.map(({ action }) => action)))
      return this.beforeUnknown(orderOptions(fields, [own]), own)
    const isForwarding = childOf(own.map(({ action }) => action))
    const runs = isForwarding ? [own] : this.runsOf(own)
    const options = orderOptions(fields, runs)
    const tokens = isForwarding ? this.beforeChild(options, own) : this.interleave(options, runs)
    return tokens.concat(below, tokensOf(shares.slice(split)))
  }

  private sharesOf(uses: WrittenUse[]): Share[] {
    const { command } = this.level
    const given = new Map(
      uses.filter(({ name }) => name === undefined).map((use) => [use.writer.action, use]),
    )
    return this.parser._get_positional_actions().map((action) => {
      if (picksCommand(action)) return { action, tokens: command === undefined ? [] : [plain(command)] }
      const use = given.get(action)
      return { action, tokens: use ? this.valuesOf(use) : [] }
    })
  }

  /** Values that would be shared out otherwise if they stood together are cut into runs, for options to part. */
  private runsOf(shares: Share[]): Share[][] {
    const actions = shares.map(({ action }) => action)
    const end = shares.findLastIndex(({ tokens }) => tokens.length > 0) + 1
    const isRun = (from: number, to: number): boolean => {
      const wanted = shares.slice(from, to).map(({ tokens }) => tokens.length)
      const pattern = wanted.map((count) => 'A'.repeat(count)).join('') + (to < end ? 'O' : '')
      const counts = this.parser._match_arguments_partial(actions.slice(from), pattern)
      return (
        (to === end || counts.length === wanted.length) && wanted.every((count, at) => counts[at] === count)
      )
    }
    const runs: Share[][] = []
    for (let from = 0, to = end; from < end; from = to, to = end) {
      while (to > from && !isRun(from, to)) to--
      // It may still work: a positional that has a variable can be passed over.
      if (to === from) return [shares]
      runs.push(shares.slice(from, to))
    }
    return runs
  }

  /** One option parts each two runs, and all the others go before the last run. */
  private interleave(options: WrittenUse[], given: Share[][]): Token[] {
    const runs = this.layout.optionsLast ? this.withLastRunApart(given) : given
    const pieces = runs.slice(0, -1).map((run, index) => {
      const parting = index ? options.slice(index - 1, index) : []
      return this.write(parting).concat(tokensOf(run))
    })
    const others = options.slice(Math.max(0, runs.length - 2))
    return pieces.flat().concat(this.write(others), this.guard(runs.at(-1) ?? [], others.at(-1)))
  }

  /** Ends the runs with one that holds only the subcommand's name, or nothing. */
  private withLastRunApart(runs: Share[][]): Share[][] {
    const last = runs.at(-1) ?? []
    if (this.level.command === undefined) return [...runs, []]
    return tokensOf(last).length > 1 ? [...runs.slice(0, -1), last.slice(0, -1), last.slice(-1)] : runs
  }

  /** The last run of values, with `--` if the option before would take them, or if one looks like an option. */
  private guard(run: Share[], before: WrittenUse | undefined): Token[] {
    const values = tokensOf(run)
    const { dashes } = this.layout
    if (!values.length || dashes === 'never') return values
    // Once a value has begun the run, a positional that takes the rest of the line takes options too.
    const rest = run.findIndex(({ action }) => takesRest(arityOf(action.nargs)) && !picksCommand(action))
    const exposed = rest < 0 ? values : values.slice(0, tokensOf(run.slice(0, rest)).length || 1)
    const odd = exposed.findIndex(({ text }) => looksLikeOption(this.parser, text))
    if (dashes === 'late') return values.toSpliced(odd < 0 ? values.length : odd, 0, DASHES)
    return dashes === 'always' || odd >= 0 || (before && isOpen(before)) ? [DASHES, ...values] : values
  }

  /** Nothing may follow the child's line, and a `--` within it would be the child's. */
  private beforeChild(options: WrittenUse[], shares: Share[]): Token[] {
    const earlier = shares.slice(0, -1)
    const [own, child] = [tokensOf(earlier), shares.at(-1)!.tokens]
    const isOdd = ({ text }: Token): boolean => this.isOdd(text)
    const isFull = earlier.every(({ action, tokens }) => tokens.length === arityFor(action).max)
    const isTaken = options.length > 0 && isOpen(options.at(-1)!) && own.length + child.length > 0
    let at = (earlier.length ? own : child.slice(0, 1)).findIndex(isOdd)
    if (at < 0 && !isFull && child.length) at = own.length
    // The judge would read an @file that stood before the child's line.
    if (this.layout.dashes === 'never' && ![...own, ...child].some(({ text }) => this.namesFile(text)))
      at = -1
    if (this.layout.dashes === 'always' || (isTaken && (isFull || at < 0))) at = 0
    return this.write(options).concat(at < 0 ? own : own.toSpliced(at, 0, DASHES), child)
  }

  private isOdd(text: string): boolean {
    return looksLikeOption(this.parser, text) || this.namesFile(text)
  }

  private namesFile(text: string): boolean {
    return text !== '' && this.filePrefixes.includes(text[0])
  }

  /** Nothing but its own options may follow what a parser forwards, and those only up to a `--`. */
  private beforeUnknown(options: WrittenUse[], shares: Share[]): Token[] {
    const [own, unknown] = [tokensOf(shares.slice(0, -1)), shares.at(-1)!.tokens]
    const dashes = unknown.findIndex(({ text }) => text === '--')
    if (this.layout.dashes === 'always' && dashes === 0)
      return this.write(options).concat(DASHES, own, unknown.slice(1))
    if (!this.layout.optionsLast) return this.write(options).concat(own, unknown)
    const at = dashes < 0 ? unknown.length : dashes
    return own.concat(unknown.slice(0, at), this.write(options), unknown.slice(at))
  }

  private write(options: WrittenUse[]): Token[] {
    return options.flatMap((use) => {
      const name = use.name!
      const values = this.valuesOf(use)
      const { terminator } = arityFor(use.writer.action)
      if (terminator) return [plain(name), ...values, plain(terminator)]
      if (values.length !== 1) return [plain(name), ...values]
      const [{ text, redacted }] = values
      const joint = this.jointOf(use, text)
      return joint === undefined
        ? [plain(name), ...values]
        : { text: name + joint + text, redacted: name + joint + redacted }
    })
  }

  /** What stands between an option's name and its lone value, or undefined if that is a token of its own. */
  private jointOf({ name, writer: { action } }: WrittenUse, text: string): string | undefined {
    const isShort = name![1] !== name![0]
    const { joined, require_equals } = action[NOTES] ?? {}
    if ((isShort && (joined || require_equals)) || endsInSeparator(action, name!)) {
      const [found, , , attached] = this.parser._parse_optional(name + text)?.[0] ?? []
      if (found === action && attached === text) return ''
    }
    // `-n 3` is how a short option is usually written, and how any other parser would take it.
    const isApart = isShort && arityFor(action).max === 1 && !this.isOdd(text) && !require_equals
    return isApart ? undefined : '='
  }

  private valuesOf({ writer, texts }: WrittenUse): Token[] {
    return this.isSecret(writer) ? texts.map((text) => ({ text, redacted: MASK })) : texts.map(plain)
  }
}

/**
 * In the order of definition, as far as that is safe. An option that takes no more values is best before a run,
 * and one that takes the rest of the line has to be last.
 */
function orderOptions(fields: WrittenUse[][], runs: Share[][]): WrittenUse[] {
  const groups = fields
    .map((uses) => uses.filter(({ name }) => name !== undefined))
    .filter((uses) => uses.length)
  const isEndless = (uses: WrittenUse[]): boolean =>
    uses.some((use) => isOpen(use) && takesRest(arityOf(use.writer.action.nargs)))
  const isClosed = (uses: WrittenUse[]): boolean => !isOpen(uses.at(-1)!)
  const ordinary = groups.filter((uses) => !isEndless(uses))
  const closer = ordinary.findLastIndex(isClosed)
  if (runs.length > 2) ordinary.sort((a, b) => Number(isClosed(b)) - Number(isClosed(a)))
  else if (closer >= 0 && tokensOf(runs.flat()).length) ordinary.push(...ordinary.splice(closer, 1))
  return [...ordinary, ...groups.filter(isEndless)].flat()
}

function tokensOf(shares: Share[]): Token[] {
  return shares.flatMap(({ tokens }) => tokens)
}

/** Whether an option would take a value that came next. A lone value is joined by `=`, which ends it, as a terminator does. */
function isOpen({ writer, texts }: WrittenUse): boolean {
  const claim = claimOnNext(writer.action, texts.length)
  return texts.length !== 1 && claim !== undefined && claim !== 'to terminator'
}
