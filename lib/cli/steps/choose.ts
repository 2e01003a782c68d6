// Finds the steps that can be translated. A step that depends on one that cannot is left out too, since without it
// the port might refuse a good line.

import { everyStep, isCheck, type ToolStep } from '../capture/steps'
import { reasonFor, type Disproof } from '../translate/state/translator'

export interface StepChoice {
  kept: Set<number>
  /** Why each step that needs a TODO is left out. A step that is in neither is not needed. */
  reasons: Map<number, string>
}

/** Translates the steps that are kept, and says why if it cannot. */
type Attempt = (choice: StepChoice) => string | undefined

/** A field or a variable that a TODO at this place would set: on every line that gets here, or only on some. */
interface Gap {
  place: string
  isCertain: boolean
}
type Missing = Map<string, Gap>
/** In `Missing`: whether the tool gets here at all. */
const WAY = 'the way'

export function chooseSteps(
  steps: ToolStep[],
  disproved: ReadonlyMap<number, Disproof>,
  attempt: Attempt,
): StepChoice {
  const choose = (each: Attempt): StepChoice => {
    const chooser = new StepChooser(disproved, each)
    chooser.block(steps, new Map())
    dropIdle(steps, chooser, new Set())
    return chooser
  }
  // Most tools need only this one translation.
  const hopeful = choose(() => undefined)
  return attempt(hopeful) === undefined ? hopeful : choose(attempt)
}

class StepChooser implements StepChoice {
  readonly kept = new Set<number>()
  readonly reasons = new Map<number, string>()

  constructor(
    private readonly disproved: ReadonlyMap<number, Disproof>,
    private readonly attempt: Attempt,
  ) {}

  /** Changes `missing` to what it is after these steps. */
  block(steps: ToolStep[], missing: Missing): void {
    for (const step of steps) {
      const gaps = gapsIn(step, missing)
      const reason = this.obstacleTo(step, gaps) ?? this.keep(step)
      if (reason !== undefined) this.leaveOut(step, reason, missing)
      else if (step.kind === 'branch') this.sides(step, gaps, missing)
      else for (const name of step.writes) missing.delete(name)
    }
  }

  private obstacleTo(step: ToolStep, gaps: Gap[]): string | undefined {
    const disproof = this.disproved.get(step.id)
    if (step.obstacle !== null) return step.obstacle
    if (disproof) return reasonFor({ ...disproof, shown: `the line ${disproof.shown}` })
    // A branch that only assigns is right for the lines that do not come to the TODO, and refuses none of the others.
    const mayDoubt =
      step.kind === 'branch' && !everyStep([step]).some((each) => isCheck(each) || each.kind === 'leave')
    const gap = gaps.find(({ isCertain }) => isCertain || !mayDoubt)
    return gap && `it depends on the TODO from ${gap.place}`
  }

  private keep({ id }: ToolStep): string | undefined {
    this.kept.add(id)
    const reason = this.attempt(this)
    if (reason !== undefined) this.kept.delete(id)
    return reason
  }

  private leaveOut(step: ToolStep, reason: string, missing: Missing): void {
    for (const each of everyStep([step])) {
      this.reasons.set(each.id, reason)
      for (const name of each.writes)
        if (name !== 'args.*' && !missing.has(name))
          missing.set(name, { place: each.place, isCertain: each === step || !name.startsWith('args.') })
      // An answer that is left out by itself still ends the steps; see ./body.ts.
      const hidesEnd = each.kind === 'leave' || (each.kind === 'answer' && each !== step)
      if (hidesEnd && !missing.has(WAY)) missing.set(WAY, { place: each.place, isCertain: true })
    }
  }

  /** `gaps` are those that the test reads. */
  private sides({ yes, no }: ToolStep, gaps: Gap[], missing: Missing): void {
    const open = [yes, no].flatMap((side) => {
      const own = new Map(missing)
      this.block(side, own)
      const last = side.at(-1)
      return last?.ends && (this.kept.has(last.id) || isCheck(last)) ? [] : [own]
    })
    missing.clear()
    for (const [name, { place }] of open.flatMap((own) => [...own])) {
      const isCertain = !name.startsWith('args.') || open.every((own) => own.get(name)?.isCertain)
      missing.set(name, { place, isCertain })
    }
    for (const name of gaps.length ? everyStep([...yes, ...no]).flatMap(({ writes }) => writes) : [])
      if (!missing.has(name)) missing.set(name, gaps[0])
  }
}

function gapsIn({ reads }: ToolStep, missing: Missing): Gap[] {
  const isRead = (name: string): boolean =>
    name === WAY || reads.includes(name) || (reads.includes('args.*') && name.startsWith('args.'))
  return [...missing].flatMap(([name, gap]) => (isRead(name) ? gap : []))
}

/**
 * Goes backwards, and drops what served only a step that is left out: its variables, its output, and a branch with
 * nothing in it. `needed` has the variables that later steps read.
 */
function dropIdle(steps: ToolStep[], { kept, reasons }: StepChoice, needed: Set<string>): void {
  let exit: ToolStep | undefined
  for (const step of steps.toReversed()) {
    if (isCheck(step)) exit = step
    dropIdle(step.yes, { kept, reasons }, needed)
    dropIdle(step.no, { kept, reasons }, needed)
    if (!kept.has(step.id)) continue
    if (step.kind === 'output' && exit && !kept.has(exit.id)) {
      kept.delete(step.id)
      reasons.set(step.id, reasons.get(exit.id)!)
    } else if (isIdle(step, kept, needed)) kept.delete(step.id)
    else for (const name of step.reads) needed.add(name)
  }
}

function isIdle(step: ToolStep, kept: Set<number>, needed: Set<string>): boolean {
  if (step.kind !== 'local' && step.kind !== 'branch') return false
  const hasContent = [...step.yes, ...step.no].some(({ id, kind }) => kept.has(id) || kind === 'answer')
  return !hasContent && !step.writes.some((name) => needed.has(name))
}
