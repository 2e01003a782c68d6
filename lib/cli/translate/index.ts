// Translates the tool's own type functions, actions and computed values, where they keep to a subset of Python.
//
// ./walk goes over Python's tree and builds the tree of the port, by the rules of ./rules. Whatever could mean something
// else in JavaScript is refused, and the function stays a stub. Then ./trial runs each translation beside its original,
// and one that disagrees becomes a stub too. docs/porter.md tells more.

import type { Python } from '../capture/python'
import { parsersIn, type ArgumentModel, type Finding, type Stub, type Tool } from '../model'
import type { Code } from '../print/layout'
import type { Property } from '../print/literals'
import { Printer } from '../print/printer'
import { printType } from '../print/types'
import type { PythonFunction, Statement } from '../python/syntax'
import { attempt, Unsupported } from '../python/unsupported'
import type { Effect } from '../tree/effects'
import type { Expr } from '../tree/nodes'
import { may } from '../tree/types'
import { keywordsOf } from './definitions/action-calls'
import type { PortedAction } from './definitions/actions'
import type { PortedType } from './definitions/closures'
import { draftOf, type DraftTranslations } from './definitions/draft'
import { translateFormatterMethod } from './definitions/formatters'
import { handlerStub } from './definitions/handlers'
import { translateSteps } from './definitions/steps'
import { JSON_DIALECT } from './dialects'
import { notePatterns } from './patterns'
import type { Disproof } from './state/translator'
import { compare, type Ask, type Comparison, type Disagreement } from './trial/compare'
import { CALLS_ANSWER, keyOfStub } from './trial/trial'

/** `disproved` has the stubs whose translations a command line has shown to be wrong, each with that line. */
export async function translateTool(
  tool: Tool,
  python: Pick<Python, 'query'>,
  disproved: ReadonlyMap<number, Disproof> = new Map(),
): Promise<Translation> {
  const ask: Ask = (calls) => python.query(CALLS_ANSWER, { ask: 'calls', calls })
  notePatterns(tool)
  const rejected = new Map<number, Disagreement>(
    Array.from(disproved, ([stub, disproof]) => [keyOfStub(tool, stub), disproof]),
  )
  for (;;) {
    const draft = draftOf(tool, rejected)
    const comparison = await compare(tool, draft, ask)
    if (!comparison.rejections.size) return new Translation(tool, draft, comparison, rejected)
    if ([...comparison.rejections.keys()].every((key) => rejected.has(key)))
      throw new Error('a rejected translation was kept')
    // What called a rejected function now calls its stub, and has to be compared again.
    for (const [key, each] of comparison.rejections) rejected.set(key, each)
  }
}

const dialectsIn = (effects: Effect[]): string[] =>
  effects.flatMap((effect) => (effect.kind === 'dialect' ? effect.text : []))

export interface TranslatedSteps {
  /** The name of the function. */
  code: Code
  /** How many of its parameters it has. Those at the end that it does not read are left out. */
  parameters: number
  dialects: string[]
  /** The type that each field that it assigns has at its end. */
  fieldTypes: Map<string, Code>
}

/** Stubs are known by their index in `Tool.stubs`. */
export class Translation {
  private readonly printer = new Printer()
  private readonly handlers: Map<Stub, Expr>

  constructor(
    private readonly tool: Tool,
    private readonly draft: DraftTranslations,
    private readonly comparison: Comparison,
    /** By the numbers of `Tool.codes`. */
    readonly disagreements: ReadonlyMap<number, Disagreement>,
  ) {
    const functions = tool.stubs.filter(({ role }) => role === 'function')
    this.handlers = new Map(functions.map((stub) => [stub, handlerStub(stub, tool.stubs)]))
  }

  private resultOf(stub: number): PortedType | PortedAction | undefined {
    const key = this.tool.stubs[stub]
    return this.draft.types.get(key) ?? this.draft.actions.get(key)
  }

  /** Whether the port has this function's or class's own code, so that both sides may run it. */
  isTranslated(stub: number): boolean {
    return !!this.resultOf(stub)?.effects
  }

  /** What the translation does otherwise on purpose, such as reading a pattern in JavaScript's dialect. */
  dialectsOf(stub: number): string[] {
    return dialectsIn(this.resultOf(stub)?.effects ?? [])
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
    const key = this.tool.stubs[stub]
    const value = this.resultOf(stub)?.value ?? this.handlers.get(key)!
    return { code: this.printer.expression(value), label: this.draft.types.get(key)?.label }
  }

  keywordsOf(argument: ArgumentModel): Property[] {
    const action = this.draft.actions.get(this.tool.stubs[argument.stub!])!
    return keywordsOf(argument, action.uses).map(([name, value]) => [name, [this.printer.expression(value)]])
  }

  /** Undefined if the field keeps the value that it has here, with a TODO. */
  computed(number: number): Code | undefined {
    const value = this.draft.computed[number]
    return value && this.printer.expression(value)
  }

  /**
   * The statements that follow the parse, as a function of the port's. `callee` takes the parser, the namespace, the
   * words that are left over and the line, and `body` stands for its own. Nothing is written unless `code` is linked.
   */
  translateSteps(
    callee: PythonFunction,
    body: Statement[],
    name: string,
  ): TranslatedSteps | { reason: string } {
    const steps = attempt(() => translateSteps(this.draft.afterParse(), callee, body, name))
    if (steps instanceof Unsupported) return { reason: steps.message }
    return {
      code: this.printer.name(steps.declared),
      parameters: steps.parameters,
      dialects: dialectsIn(steps.effects),
      fieldTypes: new Map(
        Array.from(steps.assigned, ([field, type]) => [
          field,
          may(type, 'any') ? 'unknown' : printType(type),
        ]),
      ),
    }
  }

  /** The methods of one of `Tool.formatters`, as members of a class. */
  formatterMethods(number: number): { members: Code[] } | { reason: string } {
    const { methods } = this.tool.formatters[number]
    const members = attempt(() =>
      methods.map((method) => {
        const { name, routine } = translateFormatterMethod(this.draft.afterParse(), method)
        return this.printer.method(name, routine)
      }),
    )
    return members instanceof Unsupported ? { reason: members.message } : { members }
  }

  /** For the report: the lines of the tool's that are translated, and that no comparison has reached. */
  unchecked(): string[] {
    return this.comparison.unreached
  }

  findings(): Finding[] {
    const { stubs, computed, parser } = this.tool
    const types = parsersIn(parser).flatMap((each) => each.arguments.map(({ type }) => type))
    const json: Finding = { kind: 'dialect', where: 'loads', text: JSON_DIALECT }
    return [
      ...(types.some((type) => type && 'helper' in type && type.helper === 'loads') ? [json] : []),
      ...computed.flatMap(({ where, todo }, number): Finding[] =>
        this.draft.computed[number] ? [] : [{ kind: 'machine', where, text: todo }],
      ),
      ...stubs.flatMap(({ name }, number) =>
        this.dialectsOf(number).map((text): Finding => ({ kind: 'dialect', where: name, text })),
      ),
    ]
  }
}
