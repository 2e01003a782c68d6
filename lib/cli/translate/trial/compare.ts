// Runs each translation beside its original. The port's side runs first, and Python is asked only where no stub was
// reached, so none of the tool's own work runs.

import type { Stub, Tool } from '../../model'
import type { Obj } from '../../python/syntax'
import type { DraftTranslations } from '../definitions/draft'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ActionTrials } from './action-trials'
import { unreachedLines } from './coverage'
import { constantsIn } from './samples'
import { Sandbox, type Outcome } from './sandbox'
import { agree, type CallsAnswer, type PairedCall } from './trial'
import { computedTrials, typeTrials, type TypeTrial } from './type-trials'

/** Sends calls to Python. */
export type Ask = (calls: object[]) => Promise<CallsAnswer>

/** The first call of a function on which the two sides differ. */
export interface Disagreement {
  shown: string
  /** Absent if it is a command line of the check's. */
  python?: Outcome
  port?: Outcome
  /** Whether the port's side did not end, which is no fault of the translation's. */
  isEndless?: boolean
}

export interface Comparison {
  rejections: Map<number, Disagreement>
  /** For each type function, the texts on which the two sides agreed. */
  agreed: Map<Stub, { text: string; isAccepted: boolean }[]>
  count: number
  /** The translated lines that no call has reached, in the report's words. */
  unreached: string[]
}

export async function compare(tool: Tool, draft: DraftTranslations, ask: Ask): Promise<Comparison> {
  let folder: string | undefined
  try {
    return await compareIn(tool, draft, ask, () => (folder ??= mkdtempSync(join(tmpdir(), 'argrex-'))))
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true })
  }
}

async function compareIn(
  tool: Tool,
  draft: DraftTranslations,
  ask: Ask,
  folder: () => string,
): Promise<Comparison> {
  const sandbox = new Sandbox(tool.environment)
  const types = [...draft.types].filter(([, { effects }]) => effects)
  const ofTypes = new Map(
    types.map(([stub, ported]) => [
      stub,
      typeTrials(tool, stub, ported, sandbox, folder).filter(({ port }) => !port.isExempt),
    ]),
  )
  const acceptedIn = (trials: TypeTrial[]): string[] =>
    trials.filter(({ port }) => port.end === 'returns').map(({ text }) => text)
  const actions = new ActionTrials(
    tool,
    draft,
    sandbox,
    new Map(Array.from(ofTypes, ([stub, trials]) => [stub, acceptedIn(trials)])),
  )
  const trials = [
    ...[...ofTypes.values()].flat(),
    ...[...draft.actions.values()].flatMap((action) => actions.of(action)),
    ...draft.computed.flatMap((value, number) => (value ? computedTrials(tool, number, value, sandbox) : [])),
  ].filter(({ port }) => !port.isExempt)

  // The check would never end either, so such a function is left to be ported by hand.
  const endless = trials.find(({ port }) => port.isEndless)
  if (endless)
    return {
      rejections: new Map([[endless.key, { shown: endless.shown, isEndless: true }]]),
      agreed: new Map(),
      count: 0,
      unreached: [],
    }
  const { outcomes, ran } = trials.length
    ? await ask(trials.map(({ call }) => call))
    : { outcomes: [], ran: {} }
  const lasting = (each: TypeTrial[]): { text: string; isAccepted: boolean }[] =>
    each
      .filter(({ isPassing }) => !isPassing)
      .map(({ text, port }) => ({ text, isAccepted: port.end === 'returns' }))
  const values = [...draft.types.values(), ...draft.actions.values()].map(({ value }) => value)
  return {
    rejections: rejectionsAmong(tool, trials, outcomes),
    agreed: new Map(Array.from(ofTypes, ([stub, each]) => [stub, lasting(each)])),
    count: trials.length,
    unreached: unreachedLines(
      tool,
      [...values, ...draft.computed.filter((value) => value !== undefined)],
      ran,
    ),
  }
}

function rejectionsAmong(tool: Tool, trials: PairedCall[], outcomes: Outcome[]): Map<number, Disagreement> {
  const rejections = new Map<number, Disagreement>()
  const callees = new Map<number, Obj>()
  for (const [at, trial] of trials.entries()) {
    if (rejections.has(trial.key) || agree(outcomes[at], trial)) continue
    rejections.set(trial.key, { shown: trial.shown, python: outcomes[at], port: trial.port })
    callees.set(trial.key, trial.callee)
  }
  // An action is given what a type function returns, so that is put right first.
  const ofTypes = trials
    .filter(({ key, call }) => rejections.has(key) && 'type' in call)
    .map(({ key }) => key)
  // A function may be wrong only because one that it calls is, so that one is rejected first.
  for (const [key, callee] of callees) {
    const isBlamed = (each: Obj): boolean =>
      each.kind === 'function' && each.code !== key && rejections.has(each.code)
    const isLater = !ofTypes.includes(key) && ofTypes.some((each) => rejections.has(each))
    if (isLater || constantsIn(callee, tool.codes).some(isBlamed)) rejections.delete(key)
  }
  return rejections
}
