// Gives every case to the port and to Python, with the same functions running on both sides.

import { mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { LINES } from '../capture/answers'
import type { Python } from '../capture/python'
import type { Case, Inert } from './case'
import { casesFor } from './cases'
import { Planner } from './inert'
import { judge, type Answered } from './judge'
import { fromPython, withoutOwnObjects, type LineOutcome } from './outcome'
import type { CheckedSides } from './side'
import { StepComparison, type StepPlan } from './steps'
import { stubsIn } from './stubs'
import type { Subject } from './subject'
import type { Verdict } from './verdict'

/** `notRun` has the functions that were inert on any line. */
type RoundResult = Verdict & { notRun: Inert }

export class Round {
  private readonly planner: Planner
  /** What runs on no line. */
  private readonly inert: Inert
  private readonly stubsLeft: string[]

  constructor(
    private readonly subject: Subject,
    private readonly sides: CheckedSides,
    private readonly scratch: string,
    private readonly plan: StepPlan,
  ) {
    const planner = new Planner(subject.tool, subject.translation)
    this.planner = planner
    this.inert = subject.runsFunctions ? planner.files : planner.join(planner.files, planner.untranslated)
    this.stubsLeft = stubsIn(subject.checked.text)
  }

  async run(python: Python, environment: Record<string, string | null>, only?: Case[]): Promise<RoundResult> {
    const { subject, sides, scratch, planner, plan } = this
    this.enterFolder()
    const { lines, sources } = only
      ? { lines: only, sources: [] }
      : casesFor(subject, sides, scratch, this.inert)
    this.enterFolder()
    const answered = [...lines, ...sources].map((asked) => this.answer(asked))
    const { answers: given, patched } = await python.query(LINES, {
      ask: 'lines',
      cases: answered.map(({ asked, inert }) => ({ ...asked, inert })),
      steps: plan.running,
      environment,
      scratch,
      folder: this.enterFolder(),
      runsFunctions: subject.runsFunctions,
    })
    const answers = given.map((answer, index) =>
      sides.port === sides.fresh
        ? answer
        : {
            ...answer,
            alone: withoutOwnObjects(answer.alone, answered[index].outcome),
            whole: answer.whole && withoutOwnObjects(answer.whole, answered[index].whole),
          },
    )
    const theirs = answers.map(({ alone }) => fromPython(alone))
    this.enterFolder()
    const steps = new StepComparison(subject, plan)
    const differences = answered.flatMap((each, index) => {
      const answer = { outcome: theirs[index], isPatched: patched.includes(index) }
      const kind = index < lines.length ? 'line' : 'source'
      const found = judge(subject, each, answer, kind, sides)
      return found.length ? found : steps.judge(each, answers[index], kind)
    })

    const notRun = answered.reduce((all, { inert }) => planner.join(all, inert), this.inert)
    const good = answered.slice(0, lines.length).filter(({ outcome }) => 'values' in outcome)
    const stubsOf = ({ reached }: Answered): string[] => [...new Set(reached.map(({ name }) => name))]
    return {
      counts: { line: lines.length, source: sources.length },
      differences,
      ...steps.coverage(),
      notRun,
      unchecked: this.uncheckedIn(notRun, theirs),
      stubsReached: good.map(stubsOf),
      simplest: good.filter(({ asked }) => asked.isSimplest).map(stubsOf),
    }
  }

  /** Real functions may write, so each side gets an empty working folder, at the same path. */
  private enterFolder(): string | undefined {
    if (!this.subject.runsFunctions) return undefined
    const folder = join(this.scratch, 'work')
    process.chdir(this.scratch)
    rmSync(folder, { recursive: true, force: true })
    mkdirSync(folder)
    process.chdir(folder)
    return folder
  }

  private answer(asked: Case): Answered {
    const { planner } = this
    const inert = asked.suspect ? planner.join(this.inert, asked.suspect) : this.inert
    const { fresh, port } = this.sides
    if (this.subject.runsFunctions) {
      const trial = planner.attempt(port, asked, inert)
      return { ...trial, asked, expected: trial.outcome }
    }
    // The fresh port has no code that could do harm, so it finds the way through the line.
    const scouted = planner.attempt(fresh, asked, planner.files)
    const trial = planner.attempt(port, asked, planner.join(scouted.inert, inert))
    const left = scouted.reached.filter(({ name }) => this.stubsLeft.includes(name))
    const expected = port === fresh ? trial.outcome : fresh.answer(asked, trial.inert).outcome
    return { ...trial, asked, reached: [...left, ...trial.reached], expected }
  }

  private uncheckedIn(notRun: Inert, outcomes: LineOutcome[]): Verdict['unchecked'] {
    const unknown = new Set(outcomes.flatMap((outcome) => ('values' in outcome ? outcome.unknown : [])))
    const found = new Map<number, Verdict['unchecked'][number]>()
    for (const { path, argument } of this.sides.fresh.pairs) {
      const { id, flags, dest } = argument
      const hasType = notRun.types.includes(id) && !this.planner.files.types.includes(id)
      const what = hasType ? 'type' : notRun.actions.includes(id) ? 'action' : unknown.has(dest) && 'value'
      if (what && !found.has(id)) found.set(id, { where: [...path, flags.at(-1) ?? dest].join(' '), what })
    }
    return [...found.values()]
  }
}
