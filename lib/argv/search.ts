// Looks for a line that the judge reads back as the values.
//
// The first draft leaves out the defaults, and nearly always holds. Where it does not, the judge's verdict says what
// to change: a default that a variable overrides is written after all, or a required group gets a member.

import { getAttribute, hasAttribute, isSupplied } from '../internal'
import type { Action, ArgumentError, Namespace } from '../index'
import { areEqual } from './equal'
import { placeholder, type Field } from './fields'
import { Unrun, type Judge } from './judge'
import { Arranger, LAYOUTS, type Token } from './layout'
import { explainMismatch, explainRefusal } from './reasons'
import type { WrittenUse, Writer } from './spell'

/**
 * How a draft differs from the first: the rank of each field's choice, the layout at each depth, and 1 for each
 * argument that gets a placeholder.
 */
type LineDraft = Map<Knob, number>
type Knob = Field | number | Writer

/** Why a draft failed, and the changes that may mend it. Each turns some knobs by one step. */
interface Fault {
  message: string
  /** How many fields came back wrong, which is none if the parse failed. */
  wrong: number
  /** These are tried at once: each mends one fault of what may be many, such as one of several required groups. */
  likely: Knob[][]
  /** These wait for the drafts that have had fewer changes. */
  possible: Knob[][]
}

/** A short line gets many drafts and a long one few, so that refusing takes linear time too. */
const FEWEST_DRAFTS = 12
const MOST_DRAFTS = 400
const MOST_TOKENS = 200_000

/** Where more fields are wrong than this, the others are changed only all together. */
const MOST_SINGLED_OUT = 8
const MOST_SPARE_OPTIONS = 3
const RELATIONS = ['missing_one_of', 'missing_dependency', 'exclusive_conflict']

export class Search {
  private readonly fieldOf = new Map<string, Field>()
  private readonly writers: Writer[]
  private readonly placeholders = new Map<Writer, WrittenUse | undefined>()

  /** `fields` are in the order of definition. */
  constructor(
    private readonly judge: Judge,
    private readonly fields: Field[],
  ) {
    for (const field of fields) this.fieldOf.set(field.dest, field)
    this.writers = fields.flatMap((field) => field.writers)
  }

  run(): Token[] {
    const drafts = [this.firstDraft()]
    const tried = new Set<string>()
    let nearest: Fault | undefined
    for (let count = 0, spent = 0; count < drafts.length && count < MOST_DRAFTS; count++) {
      const draft = drafts[count]
      const tokens = this.write(draft)
      const fault = this.findFault(draft, tokens)
      if (!fault) return tokens
      // The first draft's fault is the plainest, unless a later one has narrowed it down.
      if (!nearest || (fault.wrong && fault.wrong < nearest.wrong)) nearest = fault
      spent += tokens.length + this.fields.length
      if (count >= FEWEST_DRAFTS && spent > MOST_TOKENS) break
      drafts.splice(count + 1, 0, ...fault.likely.flatMap((knobs) => this.change(draft, knobs, tried)))
      for (const knobs of fault.possible) drafts.push(...this.change(draft, knobs, tried))
    }
    throw new TypeError(`to_argv: ${nearest!.message}`)
  }

  private firstDraft(): LineDraft {
    const draft: LineDraft = new Map()
    for (const writer of this.writers) {
      const field = this.fieldOf.get(writer.action.dest)!
      if (!writer.action.required) continue
      if (!field.choice(0)!.length && field.ways().length) draft.set(field, 1)
      if (this.isOverwritten(writer) && !isSupplied(writer.parser, writer.action)) draft.set(writer, 1)
    }
    return draft
  }

  /** Whether what an argument stores may never be seen. */
  private isOverwritten({ action: { dest }, depth }: Writer): boolean {
    const hasDest = (action: Action): boolean => action.dest === dest
    const below = this.judge.route.slice(depth + 1)
    return (
      this.fieldOf.get(dest)!.writers.length > 1 ||
      below.some(({ parser }) => dest in parser._defaults || parser._actions.some(hasDest))
    )
  }

  /** The draft with the knobs turned that can be, unless that has been tried. */
  private change(draft: LineDraft, knobs: Knob[], tried: Set<string>): LineDraft[] {
    const changed = new Map(draft)
    for (const knob of knobs) {
      const step = (draft.get(knob) ?? 0) + 1
      if (this.hasStep(knob, step)) changed.set(knob, step)
    }
    const steps = [...changed].map(([knob, step]) => `${this.nameOf(knob)} ${step}`)
    const key = steps.sort().join('\n')
    if (tried.has(key) || knobs.every((knob) => changed.get(knob) === draft.get(knob))) return []
    tried.add(key)
    return [changed]
  }

  private hasStep(knob: Knob, step: number): boolean {
    if (typeof knob === 'number') return step < LAYOUTS.length
    return 'action' in knob ? step === 1 && this.isOverwritten(knob) : knob.choice(step) !== undefined
  }

  private nameOf(knob: Knob): string {
    if (typeof knob === 'number') return `layout ${knob}`
    return 'action' in knob ? `placeholder ${this.writers.indexOf(knob)}` : `field ${knob.dest}`
  }

  private usesOf(field: Field, draft: LineDraft): WrittenUse[] {
    const uses = field.choice(draft.get(field) ?? 0)!
    const lacking = field.writers.filter(
      (writer) => draft.has(writer) && !uses.some((use) => use.writer === writer),
    )
    for (const writer of lacking) {
      if (!this.placeholders.has(writer)) this.placeholders.set(writer, placeholder(writer, field.value))
    }
    return lacking.flatMap((writer) => this.placeholders.get(writer) ?? []).concat(uses)
  }

  private write(draft: LineDraft): Token[] {
    const { route } = this.judge
    const all = this.fields.map((field) => this.usesOf(field, draft))
    const isSecret = ({ action }: Writer): boolean => this.fieldOf.get(action.dest)!.isSecret
    return route.reduceRight((below: Token[], level, depth) => {
      const filePrefixes = route.slice(0, depth + 1).map(({ parser }) => parser.fromfile_prefix_chars)
      const arranger = new Arranger(level, LAYOUTS[draft.get(depth) ?? 0], isSecret, filePrefixes.join(''))
      const own = all.map((uses) => uses.filter(({ writer }) => writer.depth === depth))
      return arranger.arrange(own, below)
    }, [])
  }

  private findFault(draft: LineDraft, tokens: Token[]): Fault | undefined {
    const verdict = this.judge.read(tokens.map(({ text }) => text))
    return verdict.error ? this.refusal(verdict.error, verdict.depth) : this.mismatch(draft, verdict.values)
  }

  private refusal(error: ArgumentError, depth: number): Fault {
    const actions = new Set([error.argument, ...(error.related ?? [])])
    const writers = this.writers.filter(({ action }) => actions.has(action))
    const named = [...new Set(writers.map(({ action }) => this.fieldOf.get(action.dest)!))]
    const message = explainRefusal(error, named, this.fields)
    // A fault of a relation lies with its arguments, and any other most likely with the order of the tokens.
    const isRelation = RELATIONS.includes(error.code)
    const own = [...named, ...writers].map((knob) => [knob])
    const others = this.nearby(depth).map((knob) => [knob])
    const [likely, possible] = isRelation ? [own, others] : [[], [...own, ...others]]
    return { message, wrong: 0, likely, possible }
  }

  private mismatch(draft: LineDraft, read: Namespace): Fault | undefined {
    const wrong = this.fields.filter((field) => !this.isRight(field, draft, read))
    if (!wrong.length) return undefined
    const culprit = wrong.find((field) => !field.isDefault) ?? wrong[0]
    const message = explainMismatch(culprit, getAttribute(read, culprit.dest), this.fields)
    const knobs = [...wrong.slice(0, MOST_SINGLED_OUT), ...this.nearby(culprit.writers[0]?.depth ?? 0)]
    return { message, wrong: wrong.length, likely: [], possible: [wrong, ...knobs.map((knob) => [knob])] }
  }

  private isRight(field: Field, draft: LineDraft, values: Namespace): boolean {
    if (field.isAbsent) return !hasAttribute(values, field.dest)
    const read = getAttribute(values, field.dest)
    const uses = field.choice(draft.get(field) ?? 0)!
    if (!(read instanceof Unrun)) return areEqual(field.value, read, uses.length > 0)
    return areEqual(
      uses.map(({ texts }) => texts),
      read.uses,
    )
  }

  /** What changes who gets which token: a layout, a positional that was left out, or an option to part two values. */
  private nearby(depth: number): Knob[] {
    const layouts = [...this.judge.route.keys()].sort((a, b) => Math.abs(a - depth) - Math.abs(b - depth))
    const positionals = this.writers.filter(({ action }) => !action.option_strings.length)
    const fields = positionals.map(({ action }) => this.fieldOf.get(action.dest)!)
    const parting = this.judge.route.flatMap((_, at) => this.spareOptions(at))
    return [...layouts, ...fields, ...positionals, ...parting]
  }

  /** A few fields that could be written at their default, which changes nothing but where runs of values end. */
  private spareOptions(depth: number): Field[] {
    const spare: Field[] = []
    for (const field of this.fields) {
      const [writer] = field.writers
      const isOption = writer?.depth === depth && writer.action.option_strings.length > 0
      if (isOption && field.isDefault && field.ways().length) spare.push(field)
      if (spare.length === MOST_SPARE_OPTIONS) break
    }
    return spare
  }
}
