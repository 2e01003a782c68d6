// Makes the port of today's tool. It is checked before anything is written, and a translation that some command line
// shows to be wrong or endless is taken out again: a function becomes a stub, and a step of `parse` a TODO.

import type { Help } from './capture/answers'
import { todoOf, type CapturedTool } from './capture/captured'
import type { Python } from './capture/python'
import { lineOf } from './check/case'
import { checkDraft, findCulprit } from './check/culprits'
import { codeModule } from './check/load'
import { LONGEST_LINE_SECONDS } from './check/quiet'
import { EndlessLine } from './check/side'
import type { Subject } from './check/subject'
import type { Verdict } from './check/verdict'
import { formatterBehind, portFormatters, type PortedFormatters } from './formatters'
import { partsBeside, portSteps } from './steps'
import { translateTool, type Translation } from './translate'
import type { Disproof } from './translate/state/translator'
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
  const [stubs, steps] = [new Map<number, Disproof>(), new Map<number, Disproof>()]
  const formatters = new Set<number>()
  let translation = first
  for (let round = 0; ; round++) {
    const draft = makeDraft(groundwork, translation, steps, formatters)
    const verdict = await checkDraft(draft.subject, python)
    const isEndless = verdict instanceof EndlessLine
    const formatter = isEndless ? undefined : formatterBehind(groundwork.tool, draft.formatters, verdict)
    if (formatter !== undefined) {
      formatters.add(formatter)
      continue
    }
    const without = (id: number): Subject =>
      makeDraft(groundwork, translation, new Map([...steps, [id, { shown: '' }]]), formatters).subject
    const culprit =
      round < MOST_ROUNDS ? await findCulprit(verdict, draft.subject, without, python) : undefined
    if (!culprit) {
      if (isEndless) throw verdict
      return { draft, verdict }
    }
    const disproof = { shown: lineOf(culprit.asked), isEndless }
    if (culprit.kind === 'step') steps.set(culprit.id, disproof)
    else translation = await translateTool(groundwork.tool, python, stubs.set(culprit.id, disproof))
  }
}

function makeDraft(
  { tool, helps, flavour, entry }: Groundwork,
  translation: Translation,
  wrongSteps: ReadonlyMap<number, Disproof>,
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
    hasHandSteps: false,
    runsFunctions: false,
    seconds: LONGEST_LINE_SECONDS,
  }
  return {
    subject: { tool: whole, translation, steps, helps: formatters.helps, flavour, ...unedited },
    plain,
    options,
    formatters,
  }
}
