// Compares what the port's `parse` does around the parse with what the tool does there. Python runs the same steps as
// the port has, and no others, so the tool never gets to its work.

import type { LineAnswer } from '../capture/answers'
import { everyStep, fieldsAmong, isCheck, stepsIn, type ToolStep } from '../capture/steps'
import { parsersIn } from '../model'
import { accountsFor } from '../translate/dialects'
import type { Answered } from './judge'
import { agree, fromPython, show, type LineOutcome } from './outcome'
import type { Subject } from './subject'
import type { Difference, Verdict } from './verdict'

export interface StepPlan {
  hasParse: boolean
  /** Whether the port's `parse` runs. Code that has been ported by hand runs only with --run-functions. */
  runs: boolean
  /** The IDs of the steps that Python runs. */
  running: number[]
  /** The steps that the port has by hand, and that Python cannot run. A line that comes to one is not compared. */
  beyond: Set<number>
}

export function planSteps(
  { tool, steps, handSteps, hasHandSteps, runsFunctions }: Subject,
  hasParse: boolean,
): StepPlan {
  const runs = hasParse && (runsFunctions || !hasHandSteps)
  if (!runs) return { hasParse, runs, running: [], beyond: new Set() }
  const all = stepsIn(tool.steps)
  // A step has been ported by hand together with its conditions, its output, and any variable that had no TODO.
  const isByHand = (step: ToolStep): boolean => everyStep([step]).some(({ id }) => handSteps.includes(id))
  const hasTodo = ({ id }: ToolStep): boolean => steps.parts.some(({ step }) => step === id)
  const beside = all
    .filter(isByHand)
    .flatMap(({ yes, no }) => [yes, no].filter((side) => side.some(isByHand)).flat())
  const byHand = all.filter((step) => {
    const isNeeded = step.kind === 'local' || (step.kind === 'output' && beside.includes(step))
    return isByHand(step) || (handSteps.length > 0 && isNeeded && !hasTodo(step))
  })
  const added = byHand.filter(({ id }) => !steps.kept.has(id))
  const running = [...steps.kept, ...added.filter(({ canRun }) => canRun).map(({ id }) => id)]
  return {
    hasParse,
    runs,
    running,
    beyond: new Set(added.filter(({ canRun }) => !canRun).map(({ id }) => id)),
  }
}

export class StepComparison {
  private readonly steps: Map<number, ToolStep>
  /** The steps that have done their work on a line on which both sides agree: a check has ended it, any other has run. */
  private readonly proven = new Set<number>()

  constructor(
    private readonly subject: Subject,
    private readonly plan: StepPlan,
  ) {
    this.steps = new Map(stepsIn(subject.tool.steps).map((step) => [step.id, step]))
  }

  /** For a case on which the parsers agree. */
  judge(answered: Answered, { alone, whole, reached }: LineAnswer, kind: Difference['kind']): Difference[] {
    const { asked, whole: port, outcome } = answered
    const python = fromPython(whole ?? alone)
    const isParsersOwn = !whole && !!port && !('values' in port) && agree(port, outcome)
    if (!port || isParsersOwn || reached.some((id) => this.plan.beyond.has(id))) return []
    if (agree(python, port)) {
      this.prove(reached, python)
      return []
    }
    if (('crash' in python || 'crash' in port) && this.readsInert(answered, reached)) return []
    const dialect = this.dialectBehind(asked.words, python, port)
    const sides = { python: show(python, port, asked.words), port: show(port, python, asked.words) }
    return [
      { kind, asked, ...sides, isOfSteps: true, excuse: dialect === undefined ? undefined : { dialect } },
    ]
  }

  private prove(reached: number[], outcome: LineOutcome): void {
    const ran = reached.filter((id) => this.plan.running.includes(id))
    for (const id of ran) {
      const hasEnded = id === reached.at(-1) && !('values' in outcome)
      if (hasEnded || !isCheck(this.steps.get(id)!)) this.proven.add(id)
    }
  }

  /** Where a type function does not run, a step gets a text in the place of the value that it expects. */
  private readsInert({ inert }: Answered, reached: number[]): boolean {
    const read = reached.flatMap((id) => fieldsAmong(this.steps.get(id)!.reads))
    return parsersIn(this.subject.tool.parser)
      .flatMap((parser) => parser.arguments)
      .some(({ id, dest }) => read.includes(dest) && (inert.types.includes(id) || inert.actions.includes(id)))
  }

  private dialectBehind(words: string[], python: LineOutcome, port: LineOutcome): string | undefined {
    const { before, after } = this.subject.steps
    const areBothRefused = !('values' in python) && !('values' in port)
    const dialects = [before, after].flatMap((routine) => routine?.translated?.dialects ?? [])
    return dialects.find((dialect) => accountsFor(dialect, words.join(' '), areBothRefused))
  }

  /** To be called after the last case. */
  coverage(): Pick<Verdict, 'checks' | 'skipped'> {
    const { subject, plan, proven } = this
    const all = [...this.steps.values()]
    const ported = all.filter(({ id }) => subject.steps.kept.has(id) || subject.handSteps.includes(id))
    const open = ported.filter(
      (step) => (isCheck(step) || step.kind === 'assignment') && !proven.has(step.id),
    )
    const skipped = open.map((step) => ({
      what: `the ${isCheck(step) ? 'check' : 'assignment'} at ${step.place}`,
      why: this.whyUnproven(step),
    }))
    const count = (steps: ToolStep[]): number => steps.filter(isCheck).length
    const checks = {
      all: count(all),
      ported: plan.hasParse ? count(ported) : 0,
      compared: count(ported) - count(open),
    }
    return { checks, skipped: [...new Map(skipped.map((each) => [each.what, each])).values()] }
  }

  private whyUnproven(step: ToolStep): string {
    if (!this.plan.hasParse) return 'the port does not export parse()'
    if (!this.plan.runs) return 'parse() has code that was ported by hand; --run-functions would compare it'
    if (!this.plan.running.includes(step.id)) return 'Python cannot run this outside the tool'
    return isCheck(step)
      ? 'no generated line has ended there on both sides'
      : 'no generated line has come there'
  }
}
