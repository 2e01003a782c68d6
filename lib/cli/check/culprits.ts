// Finds the translation that is to blame where a fresh port is wrong on a line, or does not end on it.

import type { Python } from '../capture/python'
import { stepsIn, type ToolStep } from '../capture/steps'
import { parsersIn } from '../model'
import type { Case } from './case'
import { check } from './check'
import { typeFunctionOf } from './pairs'
import { EndlessLine, type CodeOfArgument } from './side'
import type { Subject } from './subject'
import type { Difference, Verdict } from './verdict'

export interface Culprit {
  kind: 'stub' | 'step'
  id: number
  /** The line that shows it. */
  asked: Case
}

/** Gives the same port less one step of its `parse`. */
type WithoutStep = (id: number) => Subject

/** As `check`, but a line that does not end is a result and no failure. */
export async function checkDraft(
  subject: Subject,
  python: Python,
  only?: Case[],
): Promise<Verdict | EndlessLine> {
  try {
    return await check(subject, python, only)
  } catch (error) {
    if (error instanceof EndlessLine) return error
    throw error
  }
}

export async function findCulprit(
  found: Verdict | EndlessLine,
  subject: Subject,
  without: WithoutStep,
  python: Python,
): Promise<Culprit | undefined> {
  const kept = stepsIn(subject.tool.steps).filter(({ id }) => subject.steps.kept.has(id))
  if (found instanceof EndlessLine) {
    const { asked, within } = found
    if (within) return stubOf(within, asked, subject)
    // Each wrong guess takes all the time that a line may have.
    return stepBehind(
      asked,
      [...kept.filter((step) => !hasLoop(step)), ...kept.filter(hasLoop)],
      without,
      python,
    )
  }
  const [wrong] = found.differences
    .filter(isWrongLine)
    .sort((left, right) => left.asked.words.length - right.asked.words.length)
  if (!wrong) return undefined
  return wrong.isOfSteps
    ? stepBehind(wrong.asked, kept, without, python)
    : stubBehind(wrong.asked, subject, python)
}

const isWrongLine = ({ kind, excuse }: Difference): boolean => kind === 'line' && !excuse
const hasLoop = ({ source }: ToolStep): boolean => /\b(while|for)\b/.test(source)

/** Undefined if that code is not a translation. */
function stubOf(
  { id, role }: CodeOfArgument,
  asked: Case,
  { tool, translation }: Subject,
): Culprit | undefined {
  const argument = parsersIn(tool.parser)
    .flatMap((parser) => parser.arguments)
    .find((each) => each.id === id)!
  const stub = role === 'types' ? typeFunctionOf(argument) : argument.stub
  return stub !== undefined && translation.isTranslated(stub) ? { kind: 'stub', id: stub, asked } : undefined
}

/** The translated function or action without which both sides agree on the line. */
async function stubBehind(asked: Case, subject: Subject, python: Python): Promise<Culprit | undefined> {
  const all = parsersIn(subject.tool.parser).flatMap((parser) => parser.arguments)
  // An action comes first, since it does not run without its type either.
  const suspects = (['actions', 'types'] as const).flatMap((role) =>
    all.flatMap(({ id }) => {
      const culprit = stubOf({ id, role }, asked, subject)
      return culprit
        ? { culprit, trial: { ...asked, suspect: { types: [], actions: [], [role]: [id] } } }
        : []
    }),
  )
  if (!suspects.length) return undefined
  const { differences } = await check(
    subject,
    python,
    suspects.map(({ trial }) => trial),
  )
  const wrong = differences.filter((each) => isWrongLine(each) && !each.isOfSteps).map((each) => each.asked)
  return suspects.find(({ trial }) => !wrong.includes(trial))?.culprit
}

/** The last of these steps without which both sides agree on the line. */
async function stepBehind(
  asked: Case,
  steps: ToolStep[],
  without: WithoutStep,
  python: Python,
): Promise<Culprit | undefined> {
  for (const { id } of steps.toReversed()) {
    const found = await checkDraft(without(id), python, [asked])
    if (!(found instanceof EndlessLine) && !found.differences.some(isWrongLine))
      return { kind: 'step', id, asked }
  }
  return undefined
}
