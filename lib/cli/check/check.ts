// Runs a port beside the Python parser, and finds what differs, why, and what has not been compared.

import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { ArgumentParser } from '../../index'
import type { CapturedTool, Help } from '../capture/captured'
import type { Python } from '../capture/python'
import { parsersIn } from '../model'
import type { Translation } from '../translate'
import { setVariables, type Case, type Inert } from './case'
import { casesFor } from './cases'
import { compareDefinitions, handlersIn } from './definitions'
import { between, compareHelps, lendFormatters, ownHelps, type OwnHelp } from './help'
import { Planner } from './inert'
import { judge, type Answered, type PythonAnswer } from './judge'
import type { Load } from './load'
import { fromPython, type Outcome, type PythonOutcome } from './outcome'
import { pairCommands } from './pairs'
import { makePlain } from './plain'
import { Side } from './side'
import { stubsIn } from './stubs'
import type { Difference, Verdict } from './verdict'

export interface Checked {
  tool: CapturedTool
  translation: Translation
  helps: Help[]
  /** The entry point that prints as the tool's Python does. */
  flavour: string
  /** The port as it would be written now, and the file that is checked against the tool, if that is another. */
  fresh: Module
  edited: Module | undefined
  /** The fields of the parts whose TODO is gone from that file. */
  handPorted: Set<string>
  runsFunctions: boolean
}

export interface Module {
  text: string
  load: Load
}

export async function check(checked: Checked, python: Python): Promise<Verdict> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'argrex-')))
  const folder = process.cwd()
  try {
    return await new Check(checked, python, scratch).run()
  } finally {
    process.chdir(folder)
    rmSync(scratch, { recursive: true, force: true })
  }
}

class Check {
  private readonly tool: CapturedTool
  private readonly planner: Planner
  /** As Python has printed its help, and without the variables from which the tool would take the user's values. */
  private readonly environment: Record<string, string | null>

  constructor(
    private readonly checked: Checked,
    private readonly python: Python,
    private readonly scratch: string,
  ) {
    this.tool = checked.tool
    this.planner = new Planner(this.tool, checked.translation)
    const names = parsersIn(this.tool.parser).flatMap((parser) =>
      parser.arguments.flatMap(({ env }) => env ?? []),
    )
    const unset = Object.fromEntries(names.map((name) => [name, null]))
    this.environment = { ...unset, ...this.tool.environment, COLUMNS: '80', PYTHON_COLORS: '0' }
  }

  async run(): Promise<Verdict> {
    const { tool, checked, planner, scratch } = this
    setVariables(this.environment)
    const subject = checked.edited ?? checked.fresh
    const freshRoot = await checked.fresh.load(checked.flavour)
    const root = checked.edited ? await checked.edited.load(checked.flavour) : freshRoot
    const latestRoot = /from\s*['"]argrex['"]/.test(subject.text) ? await subject.load() : undefined

    const suspicions = compareDefinitions(tool, freshRoot, root)
    const handlers = handlersIn(tool, freshRoot, root).filter((name) => !stubsIn(subject.text).includes(name))
    const own = ownHelps(tool, root)
    const ofLatest = latestRoot ? this.latestHelps(own, ownHelps(tool, latestRoot)) : []
    const [port, skipped] = this.sideOf(root, freshRoot)
    const [fresh] = checked.edited ? this.sideOf(freshRoot, freshRoot) : [port]
    const helps = compareHelps(tool, checked.helps, freshRoot, root, own)

    const inert = checked.runsFunctions ? planner.files : planner.join(planner.files, planner.untranslated)
    const code = `${subject.text}\n${checked.fresh.text}`
    this.enterFolder()
    const { lines, sources } = casesFor({
      tool,
      translation: checked.translation,
      fresh,
      port,
      code,
      scratch,
      inert,
      handPorted: checked.handPorted,
    })
    this.enterFolder()
    const answered = [...lines, ...sources].map((asked) => this.answer(asked, fresh, port, inert))
    const theirs = await this.askPython(answered)
    const [latest] = latestRoot ? this.sideOf(latestRoot, freshRoot) : []
    this.enterFolder()
    const ofCases = answered.flatMap((each, index) =>
      judge(checked, each, theirs[index], index < lines.length ? 'line' : 'source', { port, latest }),
    )

    const notRun = answered.reduce((all, each) => planner.join(all, each.inert), inert)
    const definitions = suspicions.filter(({ unless }) => !unless || notRun[unless.role].includes(unless.id))
    const isSame = (left: Difference, right: Difference): boolean =>
      `${left.asked.words}` === `${right.asked.words}`
    const stubsOf = ({ reached }: Answered): string[] => [...new Set(reached.map(({ name }) => name))]
    const good = answered.slice(0, lines.length).filter(({ outcome }) => 'values' in outcome)
    return {
      counts: { line: lines.length, source: sources.length },
      differences: [
        ...definitions,
        ...ofCases,
        ...helps,
        ...ofLatest.filter((each) => !helps.some((other) => isSame(each, other))),
      ],
      unchecked: this.uncheckedIn(
        fresh,
        notRun,
        theirs.map(({ outcome }) => outcome),
      ),
      skipped: [
        ...skipped.map((what) => ({ what, why: 'only the port has this' })),
        ...handlers.map((name) => ({ what: `${name}()`, why: 'no parse calls it' })),
        ...(checked.helps.some(({ stock }) => stock === null)
          ? [{ what: 'help', why: 'Python cannot print it' }]
          : []),
      ],
      stubsReached: good.map(stubsOf),
      simplest: good.filter(({ asked }) => asked.isSimplest).map(stubsOf),
    }
  }

  private sideOf(root: ArgumentParser, fresh: ArgumentParser): [Side, string[]] {
    const { tool, checked } = this
    const skipped = makePlain(root, tool, checked.handPorted)
    lendFormatters(tool, fresh, root)
    return [new Side(root, tool, this.scratch, [...checked.handPorted]), skipped]
  }

  /** Real functions may write, so each side gets an empty working folder, at the same path. */
  private enterFolder(): string | undefined {
    if (!this.checked.runsFunctions) return undefined
    const folder = join(this.scratch, 'work')
    process.chdir(this.scratch)
    rmSync(folder, { recursive: true, force: true })
    mkdirSync(folder)
    process.chdir(folder)
    return folder
  }

  private answer(asked: Case, fresh: Side, port: Side, inert: Inert): Answered {
    const { planner, checked } = this
    if (checked.runsFunctions) {
      const trial = planner.attempt(port, asked, inert)
      return { ...trial, asked, expected: trial.outcome }
    }
    // The fresh port has no code that could do harm, so it finds the way through the line.
    const scouted = planner.attempt(fresh, asked, planner.files)
    const trial = planner.attempt(port, asked, planner.join(scouted.inert, inert))
    const left = scouted.reached.filter(({ name }) =>
      stubsIn((checked.edited ?? checked.fresh).text).includes(name),
    )
    const expected = port === fresh ? trial.outcome : fresh.answer(asked, trial.inert)[0]
    return { ...trial, asked, reached: [...left, ...trial.reached], expected }
  }

  private async askPython(answered: Answered[]): Promise<PythonAnswer[]> {
    const { outcomes, patched } = await this.python.ask<{ outcomes: PythonOutcome[]; patched: number[] }>({
      ask: 'lines',
      cases: answered.map(({ asked, inert }) => ({ ...asked, inert })),
      environment: this.environment,
      scratch: this.scratch,
      folder: this.enterFolder(),
      runsFunctions: this.checked.runsFunctions,
    })
    return outcomes.map((outcome, index) => ({
      outcome: fromPython(outcome),
      isPatched: patched.includes(index),
    }))
  }

  private latestHelps(flavoured: (OwnHelp | undefined)[], latest: (OwnHelp | undefined)[]): Difference[] {
    return pairCommands(this.tool.parser).flatMap((pair, index): Difference[] => {
      const [theirs, ours] = [flavoured[index]?.text, latest[index]?.text]
      return theirs && ours && theirs !== ours
        ? [{ ...between(pair, theirs, ours), excuse: { isLatest: true } }]
        : []
    })
  }

  private uncheckedIn(fresh: Side, notRun: Inert, outcomes: Outcome[]): Verdict['unchecked'] {
    const unknown = new Set(outcomes.flatMap((outcome) => ('values' in outcome ? outcome.unknown : [])))
    const found = new Map<number, Verdict['unchecked'][number]>()
    for (const { path, argument } of fresh.pairs) {
      const { id, flags, dest } = argument
      const hasType = notRun.types.includes(id) && !this.planner.files.types.includes(id)
      const what = hasType ? 'type' : notRun.actions.includes(id) ? 'action' : unknown.has(dest) && 'value'
      if (what && !found.has(id)) found.set(id, { where: [...path, flags.at(-1) ?? dest].join(' '), what })
    }
    return [...found.values()]
  }
}
