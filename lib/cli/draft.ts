// Makes the port of today's tool. It is checked before anything is written, and a translation that some command line
// shows to be wrong is taken out again: a function becomes a stub, and a step of `parse` a TODO.

import type { Help } from './capture/answers'
import { todoOf, type CapturedTool } from './capture/captured'
import type { Python } from './capture/python'
import { stepsIn } from './capture/steps'
import type { Case } from './check/case'
import { check } from './check/check'
import { codeModule } from './check/load'
import { typeFunctionOf } from './check/pairs'
import type { Subject } from './check/subject'
import type { Difference, Verdict } from './check/verdict'
import { formatterBehind, portFormatters, type PortedFormatters } from './formatters'
import { parsersIn } from './model'
import { partsBeside, portSteps } from './steps'
import { translateTool, type Translation } from './translate'
import { quoteForShell } from './words'
import { writeModule, type WriteOptions, type Written } from './write/module'

/** What every draft of one port is made from. */
export interface Groundwork {
  tool: CapturedTool
  helps: Help[]
  /** The entry point that prints as the tool's Python does, and the one that the port imports. */
  flavour: string
  entry: string
}

export interface PortDraft {
  /** For the check of this very draft. Its tool has the steps that are left out among its parts. */
  subject: Subject
  /** The check runs the code without its types, which any Node can. */
  plain: Written
  options: Omit<WriteOptions, 'isTyped'>
  formatters: PortedFormatters
}

/** Each round takes out one translation. A port that is still wrong after so many has another fault. */
const MOST_ROUNDS = 12

export async function settleDraft(
  groundwork: Groundwork,
  first: Translation,
  python: Python,
): Promise<{ draft: PortDraft; verdict: Verdict }> {
  const [stubs, steps] = [new Map<number, string>(), new Map<number, string>()]
  const formatters = new Set<number>()
  let translation = first
  for (let round = 0; ; round++) {
    const draft = makeDraft(groundwork, translation, steps, formatters)
    const verdict = await check(draft.subject, python)
    const formatter = formatterBehind(groundwork.tool, draft.formatters, verdict)
    if (formatter !== undefined) {
      formatters.add(formatter)
      continue
    }
    const [wrong] = verdict.differences
      .filter(isWrongLine)
      .sort((left, right) => left.asked.words.length - right.asked.words.length)
    if (!wrong || round >= MOST_ROUNDS) return { draft, verdict }
    const line = wrong.asked.words
      .map(quoteForShell)
      .join(' ')
      .replace(/[^\s'=]*[/\\]argrex-\w{6}[/\\]/g, '')
    const culprit = wrong.isOfSteps
      ? await stepBehind(
          wrong.asked,
          draft,
          (id) => makeDraft(groundwork, translation, new Map([...steps, [id, line]]), formatters),
          python,
        )
      : await stubBehind(wrong.asked, draft, python)
    if (culprit === undefined) return { draft, verdict }
    if (wrong.isOfSteps) steps.set(culprit, line)
    else translation = await translateTool(groundwork.tool, python, stubs.set(culprit, line))
  }
}

function makeDraft(
  { tool, helps, flavour, entry }: Groundwork,
  translation: Translation,
  wrongSteps: ReadonlyMap<number, string>,
  wrongFormatters: ReadonlySet<number>,
): PortDraft {
  const steps = portSteps(tool, translation, wrongSteps)
  const formatters = portFormatters(tool, helps, translation, wrongFormatters)
  const parts = [...partsBeside(tool, steps), ...formatters.left]
  const options = {
    entry,
    translation,
    formatters: formatters.methods,
    around: { ...steps, wordsTaken: tool.wordsTaken, todos: parts.map(todoOf) },
  }
  const plain = writeModule(tool, { ...options, isTyped: false })
  const fresh = { text: plain.text, load: codeModule(plain.text) }
  const whole = { ...tool, parts: [...parts, ...steps.parts] }
  const unedited = {
    fresh,
    checked: fresh,
    handPorted: new Set<string>(),
    handSteps: [],
    runsFunctions: false,
  }
  return {
    subject: { tool: whole, translation, steps, helps: formatters.helps, flavour, ...unedited },
    plain,
    options,
    formatters,
  }
}

const isWrongLine = ({ kind, excuse }: Difference): boolean => kind === 'line' && !excuse

/** The translated function or action without which both sides agree on the line. */
async function stubBehind(asked: Case, { subject }: PortDraft, python: Python): Promise<number | undefined> {
  const all = parsersIn(subject.tool.parser).flatMap((parser) => parser.arguments)
  // An action comes first, since it does not run without its type either.
  const suspects = [
    ...all.map(({ id, stub }) => ({ stub, suspect: { types: [], actions: [id] } })),
    ...all.map((argument) => ({
      stub: typeFunctionOf(argument),
      suspect: { types: [argument.id], actions: [] },
    })),
  ].filter(({ stub }) => stub !== undefined && subject.translation.isTranslated(stub))
  const cases = suspects.map(({ suspect }) => ({ ...asked, suspect }))
  if (!cases.length) return undefined
  const { differences } = await check(subject, python, cases)
  const wrong = differences.filter((each) => isWrongLine(each) && !each.isOfSteps).map((each) => each.asked)
  return suspects.find((_, index) => !wrong.includes(cases[index]))?.stub
}

/** The last step without which both sides agree on the line. */
async function stepBehind(
  asked: Case,
  { subject }: PortDraft,
  without: (id: number) => PortDraft,
  python: Python,
): Promise<number | undefined> {
  const kept = stepsIn(subject.tool.steps).filter(({ id }) => subject.steps.kept.has(id))
  for (const { id } of kept.toReversed()) {
    const { differences } = await check(without(id).subject, python, [asked])
    if (!differences.some(isWrongLine)) return id
  }
  return undefined
}
