// Puts one parser's uses in an order in which each token goes to the argument that it is meant for.

import { picksCommand } from '../actions/commands'
import { MASK } from '../errors'
import type { Action, ArgumentParser } from '../index'
import { childOf } from '../match/child'
import { claimOnNext } from '../match/open-option'
import { arityOf, takesRest } from '../nargs'
import type { Level } from './route'
import { looksLikeOption, type Use, type Writer } from './spell'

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
interface Slot {
  action: Action
  tokens: Token[]
}

const plain = (text: string): Token => ({ text, redacted: text })
const DASHES = plain('--')

export class Arranger {
  private readonly parser: ArgumentParser

  constructor(
    private readonly level: Level,
    private readonly layout: Layout,
    private readonly isSecret: (writer: Writer) => boolean,
    private readonly filePrefixes: string,
  ) {
    this.parser = level.parser
  }

  /** `fields` holds each field's uses, whose order is kept. `below` are the subcommand's tokens. */
  arrange(fields: Use[][], below: Token[]): Token[] {
    const slots = this.slotsOf(fields.flat())
    const split = slots.findIndex(({ action }) => picksCommand(action)) + 1 || slots.length
    const own = slots.slice(0, split)
    const isForwarding = childOf(own.map(({ action }) => action))
    const runs = isForwarding ? [own] : this.runsOf(own)
    const options = orderOptions(fields, runs)
    const tokens = isForwarding ? this.beforeChild(options, own) : this.interleave(options, runs)
    return tokens.concat(below, tokensOf(slots.slice(split)))
  }

  private slotsOf(uses: Use[]): Slot[] {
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
  private runsOf(slots: Slot[]): Slot[][] {
    const actions = slots.map(({ action }) => action)
    const end = slots.findLastIndex(({ tokens }) => tokens.length > 0) + 1
    const isRun = (from: number, to: number): boolean => {
      const wanted = slots.slice(from, to).map(({ tokens }) => tokens.length)
      const pattern = wanted.map((count) => 'A'.repeat(count)).join('') + (to < end ? 'O' : '')
      const counts = this.parser._match_arguments_partial(actions.slice(from), pattern)
      return (
        (to === end || counts.length === wanted.length) && wanted.every((count, at) => counts[at] === count)
      )
    }
    const runs: Slot[][] = []
    for (let from = 0, to = end; from < end; from = to, to = end) {
      while (to > from && !isRun(from, to)) to--
      // It may still work: a positional that has a variable can be passed over.
      if (to === from) return [slots]
      runs.push(slots.slice(from, to))
    }
    return runs
  }

  /** One option parts each two runs, and all the others go before the last run. */
  private interleave(options: Use[], given: Slot[][]): Token[] {
    const runs = this.layout.optionsLast ? this.withLastRunApart(given) : given
    const pieces = runs.slice(0, -1).map((run, index) => {
      const parting = index ? options.slice(index - 1, index) : []
      return this.write(parting).concat(tokensOf(run))
    })
    const others = options.slice(Math.max(0, runs.length - 2))
    return pieces.flat().concat(this.write(others), this.guard(runs.at(-1) ?? [], others.at(-1)))
  }

  /** Ends the runs with one that holds only the subcommand's name, or nothing. */
  private withLastRunApart(runs: Slot[][]): Slot[][] {
    const last = runs.at(-1) ?? []
    if (this.level.command === undefined) return [...runs, []]
    return tokensOf(last).length > 1 ? [...runs.slice(0, -1), last.slice(0, -1), last.slice(-1)] : runs
  }

  /** The last run of values, with `--` if the option before would take them, or if one looks like an option. */
  private guard(run: Slot[], before: Use | undefined): Token[] {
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
  private beforeChild(options: Use[], slots: Slot[]): Token[] {
    const earlier = slots.slice(0, -1)
    const [own, child] = [tokensOf(earlier), slots.at(-1)!.tokens]
    const isOdd = ({ text }: Token): boolean => this.isOdd(text)
    const isFull = earlier.every(({ action, tokens }) => tokens.length === arityOf(action.nargs).max)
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

  private write(options: Use[]): Token[] {
    return options.flatMap((use) => {
      const name = use.name!
      const values = this.valuesOf(use)
      if (values.length !== 1) return [plain(name), ...values]
      const [{ text, redacted }] = values
      // `-n 3` is how a short option is usually written, and how any other parser would take it.
      const isApart = name[1] !== name[0] && arityOf(use.writer.action.nargs).max === 1 && !this.isOdd(text)
      return isApart ? [plain(name), ...values] : { text: `${name}=${text}`, redacted: `${name}=${redacted}` }
    })
  }

  private valuesOf({ writer, texts }: Use): Token[] {
    return this.isSecret(writer) ? texts.map((text) => ({ text, redacted: MASK })) : texts.map(plain)
  }
}

/**
 * In the order of definition, as far as that is safe. An option that takes no more values is best before a run,
 * and one that takes the rest of the line has to be last.
 */
function orderOptions(fields: Use[][], runs: Slot[][]): Use[] {
  const groups = fields
    .map((uses) => uses.filter(({ name }) => name !== undefined))
    .filter((uses) => uses.length)
  const isEndless = (uses: Use[]): boolean =>
    uses.some((use) => isOpen(use) && takesRest(arityOf(use.writer.action.nargs)))
  const isClosed = (uses: Use[]): boolean => !isOpen(uses.at(-1)!)
  const ordinary = groups.filter((uses) => !isEndless(uses))
  const closer = ordinary.findLastIndex(isClosed)
  if (runs.length > 2) ordinary.sort((a, b) => Number(isClosed(b)) - Number(isClosed(a)))
  else if (closer >= 0 && tokensOf(runs.flat()).length) ordinary.push(...ordinary.splice(closer, 1))
  return [...ordinary, ...groups.filter(isEndless)].flat()
}

function tokensOf(slots: Slot[]): Token[] {
  return slots.flatMap(({ tokens }) => tokens)
}

/** Whether an option would take a value that came next. A lone value is joined by `=`, which ends it. */
function isOpen({ writer, texts }: Use): boolean {
  return texts.length !== 1 && claimOnNext(writer.action, texts.length) !== undefined
}
