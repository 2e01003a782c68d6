// Puts together the statements that the translator is given, with a comment in the place of each step that is left out.

import { todoOf, type Part } from '../capture/captured'
import { isCheck, textOfStep, type ToolStep } from '../capture/steps'
import type { Statement } from '../python/syntax'
import type { StepChoice } from './choose'

type ParseSide = 'before' | 'after'

export interface StepTodo {
  part: Part
  /** The lines of its comment. They are not wrapped, so that the code in them can be copied. */
  lines: string[]
}

const LONGEST_SOURCE = 40

/** `statements` has one for each of the steps. */
export function bodyOfSteps(
  steps: ToolStep[],
  statements: Statement[],
  choice: StepChoice,
  side: ParseSide,
): Statement[] {
  return steps.flatMap((step, index): Statement[] => {
    const statement = statements[index]
    if (!choice.kept.has(step.id)) {
      const lines = todosAt(steps, index, choice, side).flatMap((todo) => todo.lines)
      // The tool ends here, so no later check may refuse the line.
      const isEnd = step.kind === 'answer' && choice.reasons.has(step.id)
      return [...(lines.length ? [{ type: 'Comment' as const, lines }] : []), ...(isEnd ? [RETURN] : [])]
    }
    if (step.kind !== 'branch' || statement.type !== 'If') return [statement]
    const body = bodyOfSteps(step.yes, statement.body, choice, side)
    const orelse = bodyOfSteps(step.no, statement.orelse, choice, side)
    // While the steps are being chosen, the sides are still empty. The test has to be translated all the same.
    return [{ ...statement, body: body.length || orelse.length ? body : [EMPTY], orelse }]
  })
}

const RETURN: Statement = { type: 'Return', value: null }
const EMPTY: Statement = { type: 'Comment', lines: [''] }

export function todosIn(steps: ToolStep[], choice: StepChoice, side: ParseSide): StepTodo[] {
  return steps.flatMap((_, index) => todosAt(steps, index, choice, side))
}

/** An exit has one TODO together with what it prints first. */
function todosAt(steps: ToolStep[], index: number, choice: StepChoice, side: ParseSide): StepTodo[] {
  const step = steps[index]
  if (step.kind === 'branch') return [step.yes, step.no].flatMap((each) => todosIn(each, choice, side))
  const reason = choice.reasons.get(step.id)
  const exit = steps.slice(index).find(isCheck)
  if (reason === undefined || (step.kind === 'output' && exit && choice.reasons.has(exit.id))) return []
  const start = steps.slice(0, index).findLastIndex(({ kind }) => kind !== 'output' && kind !== 'local') + 1
  const printed = isCheck(step) ? steps.slice(start, index).filter(({ kind }) => kind === 'output') : []
  const together = [...printed, step]
  const statement = [...new Set(together.map((each) => each.statement))].join('; ')
  const text = `${side} the parse${step.condition ? ', ' : ': '}${textOfStep({ ...step, statement })}`
  const first = choice.reasons.get(together[0].id) ?? reason
  const part: Part = { kind: 'refusal', place: step.place, text, fields: [], step: step.id, reason: first }
  const quoted = [...new Set(together.filter(isShortened).map(({ source }) => source))].flatMap(quote)
  return [{ part, lines: [`TODO: ${todoOf(part)}`, `It is not translated, since ${first}.`, ...quoted] }]
}

const isShortened = ({ statement, source }: ToolStep): boolean =>
  statement.endsWith('...') || /:\s*\n/.test(source)

/** The bar keeps a line of Python from being read as a directive to the compiler. */
function quote(source: string): string[] {
  const lines = source.split(/\r?\n/)
  const more = lines.length - LONGEST_SOURCE
  return [...lines.slice(0, LONGEST_SOURCE), ...(more > 0 ? [`... and ${more} more lines`] : [])].map(
    (line) => `| ${line}`,
  )
}
