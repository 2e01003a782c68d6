// Says of one case whether the two sides differ, and whether something known is the cause.

import type { CapturedTool } from '../capture/captured'
import { parsersIn } from '../model'
import type { Translation } from '../translate'
import { accountsFor } from '../translate/dialects'
import type { Case, Inert } from './case'
import type { Attempted } from './inert'
import { agree, show, type LineOutcome } from './outcome'
import { typeFunctionOf } from './pairs'
import { errorOf, isAbout, ruleBehind } from './rules'
import type { CheckedSides } from './side'
import type { Subject } from './subject'
import type { Difference, Excuse } from './verdict'

const NAMELESS =
  'an error names a partial or a callable object by its function or class, where Python prints a repr'

/** A case, with what the port has made of it. `expected` is the same from a fresh port. */
export interface Answered extends Attempted {
  asked: Case
  expected: LineOutcome
}

export interface PythonAnswer {
  outcome: LineOutcome
  /** Whether it would be another without the tool's patches of argparse. */
  isPatched: boolean
}

export function judge(
  { tool, translation }: Subject,
  answered: Answered,
  { outcome: python, isPatched }: PythonAnswer,
  kind: Difference['kind'],
  { port, latest }: CheckedSides,
): Difference[] {
  const { asked, inert, outcome, expected } = answered
  const isRefused = 'error' in python || 'crash' in python
  const matches = (ours: LineOutcome): boolean =>
    agree(python, ours) || (!!asked.isWordedFreely && isRefused && 'error' in ours)

  function excuse(): Excuse | undefined {
    if (matches(outcome)) return { isLatest: true }
    // An edit or a patch has made this difference.
    if (!agree(expected, outcome) || isPatched) return undefined
    const isEmpty = Object.values(asked.variables ?? {}).includes('')
    if (isEmpty && matches(port.answer({ ...asked, variables: {} }, inert).outcome))
      return { skipsEmpty: true }
    // An action may throw at a value that the old rule never lets it have, so the rule is looked for without it.
    const read = 'crash' in outcome ? port.answer(asked, withoutFunctions(tool, inert)).outcome : outcome
    const rule = ruleBehind(tool.oldRules, tool.parser, asked.words, python, read)
    if (rule !== undefined) return { rule }
    if (differsInTypeName(tool, python, outcome)) return { dialect: NAMELESS }
    const dialect = dialectBehind(tool, translation, asked, python, outcome)
    return dialect === undefined ? undefined : { dialect }
  }

  const real = latest ? latest.answer(asked, inert).outcome : outcome
  if (matches(real)) return []
  return [
    {
      kind,
      asked,
      python: show(python, real, asked.words),
      port: show(real, python, asked.words),
      excuse: excuse(),
    },
  ]
}

function withoutFunctions(tool: CapturedTool, inert: Inert): Inert {
  const all = parsersIn(tool.parser).flatMap((parser) => parser.arguments)
  const typed = all.filter((argument) => typeFunctionOf(argument) !== undefined).map(({ id }) => id)
  const custom = all.filter(({ kind }) => kind === 'custom').map(({ id }) => id)
  return { types: [...inert.types, ...typed], actions: [...inert.actions, ...custom] }
}

/** Whether both refuse the same value of a type that has no `__name__`. */
function differsInTypeName(tool: CapturedTool, python: LineOutcome, port: LineOutcome): boolean {
  const [theirs, ours] = [errorOf(python), errorOf(port)]
  const [, start, end] = /^(argument .*?: invalid )\S+( value: .*)$/s.exec(ours) ?? []
  if (start === undefined || !theirs.startsWith(start) || !theirs.endsWith(end)) return false
  return parsersIn(tool.parser)
    .flatMap((parser) => parser.arguments)
    .some((argument) => {
      const stub = typeFunctionOf(argument)
      return stub !== undefined && tool.stubs[stub].label === null && isAbout(ours, argument)
    })
}

/** A pattern or a JSON text may be refused by only one side, or in other words. So may a huge int. */
function dialectBehind(
  tool: CapturedTool,
  translation: Translation,
  { words }: Case,
  python: LineOutcome,
  port: LineOutcome,
): string | undefined {
  const outcomes = [python, port]
  if (errorOf(port).includes('is too large to be exact')) return 'an int that a number would round is refused'
  const areBothRefused = outcomes.every((outcome) => 'error' in outcome || 'thrown' in outcome)
  const refused = parsersIn(tool.parser)
    .flatMap((parser) => parser.arguments)
    .filter((argument) => outcomes.some((outcome) => isAbout(errorOf(outcome), argument)))
  const functions = refused.flatMap((argument) =>
    [typeFunctionOf(argument) ?? [], argument.stub ?? []].flat(),
  )
  const dialects = functions.flatMap((stub) => translation.dialectsOf(stub))
  return dialects.find((dialect) => accountsFor(dialect, words.join(' '), areBothRefused))
}
