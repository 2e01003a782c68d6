// Translates the tool's own type functions, actions and computed values, where they keep to a subset of Python.
//
// Each function is translated for the types that it is really given (./types.ts), by the table in ./names.ts. Whatever
// could mean something else in JavaScript is refused (./unsupported.ts), and the function stays a stub. Then each
// translation runs beside its original (./compare.ts), and one that disagrees becomes a stub too.

import type { Python } from '../capture/python'
import { parsersIn, type ArgumentModel, type Finding, type Stub, type Tool } from '../model'
import type { Code } from '../write/layout'
import type { Property } from '../write/literals'
import { keywordsOf, translateActions, type ActionClass } from './actions'
import { JSON_DIALECT } from './dialects'
import type { Effect } from './code'
import { compare, type Comparison, type Disagreement } from './compare'
import { translateComputed } from './computed'
import { handlerStub } from './handlers'
import { notePatterns } from './patterns'
import type { Outcome } from './sandbox'
import { Translator } from './translator'
import { translateTypes, type TypeFunction } from './type-functions'

/** Translations that have not been compared yet. */
export interface Draft {
  types: Map<Stub, TypeFunction>
  actions: Map<Stub, ActionClass>
  computed: ({ code: Code; effects: Effect[] } | undefined)[]
}

export async function translateTool(tool: Tool, python: Pick<Python, 'ask'>): Promise<Translation> {
  const ask = async (calls: object[]): Promise<Outcome[]> =>
    (await python.ask<{ outcomes: Outcome[] }>({ ask: 'calls', calls })).outcomes
  notePatterns(tool)
  const rejected = new Map<number, Disagreement>()
  for (;;) {
    const translator = new Translator(tool, rejected)
    const types = translateTypes(translator)
    const computed = tool.computed.map((each) => translateComputed(translator, each))
    const draft = { types, actions: translateActions(translator, types), computed }
    const comparison = await compare(tool, draft, ask)
    if (!comparison.rejections.size) return new Translation(tool, draft, comparison, rejected)
    if ([...comparison.rejections.keys()].every((key) => rejected.has(key)))
      throw new Error('a rejected translation was kept')
    // What called a rejected function now calls its stub, and has to be compared again.
    for (const [key, each] of comparison.rejections) rejected.set(key, each)
  }
}

/** Stubs are known by their index in `Tool.stubs`. */
export class Translation {
  private readonly handlers: Map<Stub, Code>

  constructor(
    private readonly tool: Tool,
    private readonly draft: Draft,
    private readonly comparison: Comparison,
    /** By the numbers of `Tool.codes`. */
    readonly disagreements: ReadonlyMap<number, Disagreement>,
  ) {
    this.handlers = new Map(
      tool.stubs
        .filter(({ role }) => role === 'function')
        .map((stub) => [stub, handlerStub(stub, tool.stubs)]),
    )
  }

  private resultOf(stub: number): TypeFunction | ActionClass | undefined {
    const key = this.tool.stubs[stub]
    return this.draft.types.get(key) ?? this.draft.actions.get(key)
  }

  /** Whether the port has this function's or class's own code, so that both sides may run it. */
  isTranslated(stub: number): boolean {
    return !!this.resultOf(stub)?.effects
  }

  /** What the translation does otherwise on purpose, such as reading a pattern in JavaScript's dialect. */
  dialectsOf(stub: number): string[] {
    return (this.resultOf(stub)?.effects ?? []).flatMap(({ kind, detail }) =>
      kind === 'dialect' ? String(detail) : [],
    )
  }

  /** The texts on which a type function and its translation were seen to agree. */
  samples(stub: number): { text: string; isAccepted: boolean }[] {
    return this.comparison.agreed.get(this.tool.stubs[stub]) ?? []
  }

  /** How many calls were run on both sides. */
  get compared(): number {
    return this.comparison.count
  }

  /** The expression for it, and the name that errors must have for that. */
  codeOf(stub: number): { code: Code; label?: string } {
    return this.resultOf(stub) ?? { code: this.handlers.get(this.tool.stubs[stub])! }
  }

  keywordsOf(argument: ArgumentModel): Property[] {
    return keywordsOf(argument, this.draft.actions.get(this.tool.stubs[argument.stub!])!)
  }

  /** Undefined if the field keeps the value that it has here, with a TODO. */
  computed(number: number): Code | undefined {
    return this.draft.computed[number]?.code
  }

  findings(): Finding[] {
    const { stubs, computed, parser } = this.tool
    const types = parsersIn(parser).flatMap((each) => each.arguments.map(({ type }) => type))
    const json: Finding = { kind: 'dialect', where: 'loads', text: JSON_DIALECT }
    return [
      ...(types.some((type) => type && 'helper' in type && type.helper === 'loads') ? [json] : []),
      ...computed.flatMap(({ where, todo }, number): Finding[] =>
        this.computed(number) ? [] : [{ kind: 'machine', where, text: todo }],
      ),
      ...stubs.flatMap(({ name }, number) =>
        this.dialectsOf(number).map((text): Finding => ({ kind: 'dialect', where: name, text })),
      ),
    ]
  }
}
