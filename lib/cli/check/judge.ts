// Says of one case whether the two sides differ, and whether something known is the cause.

import type { CapturedTool } from '../capture/captured'
import { parsersIn } from '../model'
import type { Translation } from '../translate'
import { accountsFor } from '../translate/dialects'
import type { Case } from './case'
import type { Trial } from './inert'
import { agree, show, type Outcome } from './outcome'
import { typeFunctionOf } from './pairs'
import { errorOf, isAbout, ruleBehind } from './rules'
import type { Sides } from './side'
import type { Subject } from './subject'
import type { Difference, Excuse } from './verdict'

/** A case, with what the port has made of it. `expected` is the same from a fresh port. */
export interface Answered extends Trial {
  asked: Case
  expected: Outcome
}

export interface PythonAnswer {
  outcome: Outcome
  /** Whether it would be another without the tool's patches of argparse. */
  isPatched: boolean
}

export function judge(
  { tool, translation }: Subject,
  answered: Answered,
  { outcome: python, isPatched }: PythonAnswer,
  kind: Difference['kind'],
  { port, latest }: Sides,
): Difference[] {
  const { asked, inert, outcome, expected } = answered
  const isRefused = 'error' in python || 'crash' in python
  const matches = (ours: Outcome): boolean =>
    agree(python, ours) || (!!asked.isWordedFreely && isRefused && 'error' in ours)

  function excuse(): Excuse | undefined {
    if (matches(outcome)) return { isLatest: true }
    // An edit or a patch has made this difference.
    if (!agree(expected, outcome) || isPatched) return undefined
    const isEmpty = Object.values(asked.variables ?? {}).includes('')
    if (isEmpty && matches(port.answer({ ...asked, variables: {} }, inert)[0])) return { skipsEmpty: true }
    const rule = ruleBehind(tool.oldRules, tool.parser, asked.words, python, outcome)
    if (rule !== undefined) return { rule }
    const dialect = dialectBehind(tool, translation, asked, python, outcome)
    return dialect === undefined ? undefined : { dialect }
  }

  const real = latest ? latest.answer(asked, inert)[0] : outcome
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

/** A pattern or a JSON text may be refused by only one side, or in other words. So may a huge int. */
function dialectBehind(
  tool: CapturedTool,
  translation: Translation,
  { words }: Case,
  python: Outcome,
  port: Outcome,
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
