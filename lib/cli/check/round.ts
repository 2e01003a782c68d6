// Gives every case to the port and to Python, with the same functions running on both sides.

import { mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Python } from '../capture/python'
import type { Case, Inert } from './case'
import { casesFor } from './cases'
import { Planner } from './inert'
import { judge, type Answered } from './judge'
import { fromPython, type Outcome, type PythonOutcome } from './outcome'
import type { Sides } from './side'
import { stubsIn } from './stubs'
import type { Subject } from './subject'
import type { Verdict } from './verdict'

/** `notRun` has the functions that were inert on any line. */
type Result = Omit<Verdict, 'skipped'> & { notRun: Inert }

export class Round {
  private readonly planner: Planner
  /** What runs on no line. */
  private readonly inert: Inert
  private readonly stubsLeft: string[]

  constructor(
    private readonly subject: Subject,
    private readonly sides: Sides,
    private readonly scratch: string,
  ) {
    const planner = new Planner(subject.tool, subject.translation)
    this.planner = planner
    this.inert = subject.runsFunctions ? planner.files : planner.join(planner.files, planner.untranslated)
    this.stubsLeft = stubsIn(subject.checked.text)
  }

  async run(python: Python, environment: Record<string, string | null>): Promise<Result> {
    const { subject, sides, scratch, planner } = this
    this.enterFolder()
    const { lines, sources } = casesFor(subject, sides, scratch, this.inert)
    this.enterFolder()
    const answered = [...lines, ...sources].map((asked) => this.answer(asked))
    const { outcomes, patched } = await python.ask<{ outcomes: PythonOutcome[]; patched: number[] }>({
      ask: 'lines',
      cases: answered.map(({ asked, inert }) => ({ ...asked, inert })),
      environment,
      scratch,
      folder: this.enterFolder(),
      runsFunctions: subject.runsFunctions,
    })
    const theirs = outcomes.map(fromPython)
    this.enterFolder()
    const differences = answered.flatMap((each, index) => {
      const answer = { outcome: theirs[index], isPatched: patched.includes(index) }
      return judge(subject, each, answer, index < lines.length ? 'line' : 'source', sides)
    })

    const notRun = answered.reduce((all, { inert }) => planner.join(all, inert), this.inert)
    const good = answered.slice(0, lines.length).filter(({ outcome }) => 'values' in outcome)
    const stubsOf = ({ reached }: Answered): string[] => [...new Set(reached.map(({ name }) => name))]
    return {
      counts: { line: lines.length, source: sources.length },
      differences,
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
    const { planner, inert } = this
    const { fresh, port } = this.sides
    if (this.subject.runsFunctions) {
      const trial = planner.attempt(port, asked, inert)
      return { ...trial, asked, expected: trial.outcome }
    }
    // The fresh port has no code that could do harm, so it finds the way through the line.
    const scouted = planner.attempt(fresh, asked, planner.files)
    const trial = planner.attempt(port, asked, planner.join(scouted.inert, inert))
    const left = scouted.reached.filter(({ name }) => this.stubsLeft.includes(name))
    const expected = port === fresh ? trial.outcome : fresh.answer(asked, trial.inert)[0]
    return { ...trial, asked, reached: [...left, ...trial.reached], expected }
  }

  private uncheckedIn(notRun: Inert, outcomes: Outcome[]): Verdict['unchecked'] {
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
