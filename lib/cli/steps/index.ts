// Decides which of the steps around the tool's parse the port has, and has those translated. The others become TODOs.

import type { CapturedTool, Part } from '../capture/captured'
import { fieldsAmong, stepsIn, type StepRoutine } from '../capture/steps'
import type { TranslatedSteps, Translation } from '../translate'
import type { Disproof } from '../translate/state/translator'
import { bodyOfSteps, todosIn } from './body'
import { chooseSteps, type StepChoice } from './choose'

export interface PortedRoutine {
  /** Undefined if nothing of it has been translated. */
  translated?: TranslatedSteps
  parameters: StepRoutine['parameters']
  /** The lines of its TODOs. */
  comments: string[]
}

export interface StepsOfPort {
  before?: PortedRoutine
  after?: PortedRoutine
  /** The IDs of the steps that the port has. */
  kept: Set<number>
  /** One for each TODO. */
  parts: Part[]
}

/** `disproved` has the steps whose translations a command line has shown to be wrong, each with that line. */
export function portSteps(
  tool: CapturedTool,
  translation: Translation,
  disproved: ReadonlyMap<number, Disproof>,
): StepsOfPort {
  const ported: StepsOfPort = { kept: new Set(), parts: [] }
  for (const side of ['before', 'after'] as const) {
    const routine = tool.steps[side]
    if (!routine) continue
    const { tree } = tool.codes[routine.callee.code]
    const statements = tree?.type === 'FunctionDef' ? tree.body : []
    const translate = (choice: StepChoice): ReturnType<Translation['translateSteps']> =>
      translation.translateSteps(
        routine.callee,
        bodyOfSteps(routine.steps, statements, choice, side),
        `${side}Parse`,
      )
    const choice = chooseSteps(routine.steps, disproved, (each) => {
      const result = translate(each)
      return 'reason' in result ? result.reason : undefined
    })
    const result = choice.kept.size ? translate(choice) : undefined
    if (result && 'reason' in result)
      throw new Error(`steps that were translated are refused: ${result.reason}`)
    const todos = todosIn(routine.steps, choice, side)
    ported[side] = {
      translated: result,
      parameters: routine.parameters,
      comments: todos.flatMap(({ lines }) => lines),
    }
    ported.parts.push(...new Map(todos.map(({ part }) => [`${part.text} ${part.place}`, part])).values())
    for (const id of choice.kept) ported.kept.add(id)
  }
  return ported
}

/** The tool's parts that are still missing. Its own answer to --help is not, once a step gives that. */
export function partsBeside({ parts, steps }: CapturedTool, { kept }: StepsOfPort): Part[] {
  const tests = stepsIn(steps).filter(({ yes }) =>
    yes.some(({ id, kind }) => kind === 'answer' && kept.has(id)),
  )
  const answered = tests.flatMap(({ reads }) => fieldsAmong(reads))
  return parts.filter(
    ({ kind, fields }) => kind !== 'help' || !fields.some((field) => answered.includes(field)),
  )
}
