// Decides for each line which of the tool's own functions run. Without --run-functions, those are the translated ones,
// since they change nothing outside the parse, and only on a line where they reach no stub.

import { parsersIn, type Tool } from '../model'
import type { Translation } from '../translate'
import type { Case, Inert } from './case'
import type { LineOutcome } from './outcome'
import { typeFunctionOf } from './pairs'
import type { Reached, Side } from './side'

export interface Attempted {
  inert: Inert
  outcome: LineOutcome
  whole?: LineOutcome
  /** The stubs that the line reaches, in order. */
  reached: Reached[]
}

export class Planner {
  /** No file is opened. */
  readonly files: Inert
  /** The functions that Python may not run unless the user has asked for it. */
  readonly untranslated: Inert
  /** An action that expects the values of its type cannot run without it. */
  private readonly withAction: Set<number>

  constructor(tool: Tool, translation: Translation) {
    const all = parsersIn(tool.parser).flatMap((parser) => parser.arguments)
    const isStub = (stub: number | undefined): boolean =>
      stub !== undefined && !translation.isTranslated(stub)
    const ids = (found: typeof all): number[] => [...new Set(found.map(({ id }) => id))]
    const opening = all.filter(({ type }) => type && 'file' in type)
    this.withAction = new Set(ids(all.filter(({ kind }) => kind === 'custom')))
    this.files = this.complete({ types: ids(opening), actions: [] })
    this.untranslated = this.complete({
      types: ids(all.filter((argument) => isStub(typeFunctionOf(argument)))),
      actions: ids(all.filter(({ stub }) => isStub(stub))),
    })
  }

  /** Parses the line until it gets past every stub, making each one's argument inert. */
  attempt(side: Side, asked: Case, start: Inert): Attempted {
    const reached: Reached[] = []
    let inert = start
    for (;;) {
      const { outcome, whole, stub } = side.answer(asked, inert)
      if (!stub || inert[stub.role].includes(stub.id)) return { inert, outcome, whole, reached }
      reached.push(stub)
      inert = this.join(inert, { types: [], actions: [], [stub.role]: [stub.id] })
    }
  }

  join(left: Inert, right: Inert): Inert {
    return this.complete({
      types: [...left.types, ...right.types],
      actions: [...left.actions, ...right.actions],
    })
  }

  private complete({ types, actions }: Inert): Inert {
    const dependent = types.filter((id) => this.withAction.has(id))
    return { types: [...new Set(types)], actions: [...new Set([...actions, ...dependent])] }
  }
}
