// Parses the check's lines with a port, less the code that must not run, as argrex_port/twin.py does in Python.

import { SUPPRESS, type Action, type ArgumentParser, type Namespace } from '../../index'
import { reasonOf } from '../failure'
import type { Tool } from '../model'
import { setVariables, type Case, type Inert } from './case'
import { redirectConfig } from './config-files'
import type { Outcome } from './outcome'
import { everyParser, pairArguments, typeFunctionOf, type ArgumentPair } from './pairs'
import { quietly, refuse } from './quiet'
import { copyOf, Snapshot } from './snapshot'
import { stubBehind } from './stubs'

/** A stub that a line has reached, and the argument through whose type or action it did. */
export interface Reached {
  name: string
  id: number
  role: keyof Inert
}

/** The checked port and a fresh one, with the flavour of the tool's Python. */
export interface Sides {
  port: Side
  fresh: Side
  /** The checked one as it really is, if it imports plain `argrex`. */
  latest: Side | undefined
}

export class Side {
  readonly pairs: ArgumentPair[]
  /** The actions for which the tool has code of its own or a `FileType`, with the IDs of their arguments. */
  private readonly custom = new Map<Action, number>()
  private readonly snapshot: Snapshot
  private present: Case = { words: [] }
  private reached: Reached | undefined

  /** `unknown` names the fields that are not compared. */
  constructor(
    readonly root: ArgumentParser,
    private readonly tool: Tool,
    scratch: string,
    private readonly unknown: string[],
  ) {
    this.pairs = pairArguments(tool.parser, root)
    for (const parser of everyParser(root)) {
      // Python's integers have one type.
      parser.error = (message) => refuse(message.replace('invalid bigint value', 'invalid int value'))
      parser._warning = () => {}
      redirectConfig(parser, scratch, () => this.present.files ?? {})
    }
    for (const { argument, action, parser } of this.pairs) {
      const hasFile = !!argument.type && 'file' in argument.type
      if (action && (hasFile || typeFunctionOf(argument) !== undefined || argument.kind === 'custom'))
        this.custom.set(action, argument.id)
      if (parser && !Object.hasOwn(parser, '_get_value')) this.watchTypes(parser)
    }
    this.snapshot = new Snapshot(everyParser(root))
  }

  /** What the port makes of the case, and the stub that has stopped it, if one has. */
  answer(asked: Case, inert: Inert): [Outcome, Reached | undefined] {
    this.present = asked
    this.reached = undefined
    const before = setVariables(asked.variables ?? {})
    try {
      for (const [action, id] of this.custom) {
        if (inert.types.includes(id)) dropType(action)
        if (inert.actions.includes(id)) dropCall(action)
        else this.watchCall(action, id)
      }
      return [this.parse(asked.words), this.reached]
    } finally {
      setVariables(before)
      this.snapshot.restore()
    }
  }

  private parse(words: string[]): Outcome {
    const ran = quietly(() => this.root[this.tool.method]([...words]))
    if (!('returned' in ran)) return ran
    const [namespace, extras] = Array.isArray(ran.returned) ? ran.returned : [ran.returned, []]
    // A default is put back for the next line, and must stay in this result as it is now.
    const values = new Map(Object.entries(namespace).map(([name, value]) => [name, copyOf(value)]))
    return { values, unknown: this.unknown, extras, output: ran.output }
  }

  private watch<Result>(id: number | undefined, role: keyof Inert, work: () => Result): Result {
    try {
      return work()
    } catch (error) {
      const name = stubBehind(reasonOf(error))
      if (name && id !== undefined) this.reached ??= { name, id, role }
      throw error
    }
  }

  private watchTypes(parser: ArgumentParser): void {
    const convert = parser._get_value.bind(parser)
    parser._get_value = (action, text) =>
      this.watch(this.custom.get(action), 'types', () => convert(action, text))
  }

  private watchCall(action: Action, id: number): void {
    const call = action.call.bind(action)
    action.call = (...args) => this.watch(id, 'actions', () => call(...args))
  }
}

function dropType(action: Action): void {
  action.type = undefined
  if (action._list_choices()?.some((choice) => typeof choice !== 'string')) action.choices = undefined
}

function dropCall(action: Action): void {
  action.call = (_parser: unknown, namespace: Namespace, values: unknown): void => {
    if (action.dest !== SUPPRESS) namespace[action.dest] = values
  }
}
