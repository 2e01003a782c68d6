// What the tool does just before and after its parse, as argrex_port/steps/ gathers it.

import { PYTHON_FUNCTION } from '../code-shapes'
import {
  array,
  boolean,
  lazy,
  nullable,
  number,
  oneOf,
  record,
  string,
  type RecordOf,
  type Shape,
  type TypeOf,
} from '../shape'

const FIELDS = {
  id: number,
  /**
   * A `refusal` may end the tool with an error, and an `answer` ends it with 0, as after its version. An `output` is
   * what one of those prints first. An `assignment` changes the result, and a `local` is needed by a later step.
   * At a `leave` the tool goes off to its work. A `reparse` reads the line once more.
   */
  kind: oneOf('branch', 'refusal', 'answer', 'output', 'assignment', 'local', 'leave', 'reparse'),
  place: string,
  /** The tool's own words: for all the conditions that it stands under, for itself on one line, and for all of it. */
  condition: string,
  statement: string,
  source: string,
  /** Whether no line gets past it. */
  ends: boolean,
  /** Variables, and fields as `args.name`. `args.*` is a field whose name is computed. */
  reads: array(string),
  writes: array(string),
  /** The texts and numbers that it compares with. */
  constants: array(string),
  /** Why the translator need not try it. */
  obstacle: nullable(string),
  /** Whether Python can run it outside the tool. */
  canRun: boolean,
}

/** One statement of the tool's. A branch has the steps of its two sides. */
export type ToolStep = RecordOf<typeof FIELDS> & { yes: ToolStep[]; no: ToolStep[] }
const SIDE = array(lazy((): Shape<ToolStep> => STEP))
const STEP: Shape<ToolStep> = record({ ...FIELDS, yes: SIDE, no: SIDE })

/** The steps on one side of the parse. The body of `callee` has one statement for each, in the same places. */
export type StepRoutine = TypeOf<typeof ROUTINE>
const ROUTINE = record({
  callee: PYTHON_FUNCTION,
  parameters: array(oneOf('parser', 'args', 'rest', 'argv')),
  steps: array(STEP),
})

export type ToolSteps = TypeOf<typeof STEPS>
export const STEPS = record({ before: nullable(ROUTINE), after: nullable(ROUTINE) })

export function everyStep(steps: ToolStep[]): ToolStep[] {
  return steps.flatMap((step) => [step, ...everyStep([...step.yes, ...step.no])])
}

export function stepsIn({ before, after }: ToolSteps): ToolStep[] {
  return everyStep([...(before?.steps ?? []), ...(after?.steps ?? [])])
}

/** Whether the report counts it as one of the tool's checks. */
export const isCheck = ({ kind }: ToolStep): boolean => kind === 'refusal' || kind === 'answer'

/** Such as `if not args.files and args.diff: parser.error('…')`. */
export function textOfStep({ condition, statement }: Pick<ToolStep, 'condition' | 'statement'>): string {
  return condition ? `if ${condition}: ${statement}` : statement
}

/** The fields among these names of a step's. */
export function fieldsAmong(names: string[]): string[] {
  return names.flatMap((name) => (name.startsWith('args.') ? name.slice('args.'.length) : []))
}
