// Parses the check's lines with a port, less the code that must not run, as argrex_port/answers/twin.py does in Python.

import { SUPPRESS } from '../../internal'
import type { Action, ArgumentParser, Namespace } from '../../index'
import { Failure, reasonOf } from '../failure'
import { Overdue } from '../limit'
import { lineOf, setVariables, type Case, type Inert } from './case'
import { redirectConfig } from './config-files'
import type { PortExports } from './load'
import type { LineEnding, LineOutcome } from './outcome'
import { everyParser, pairArguments, typeFunctionOf, type ArgumentPair } from './pairs'
import { quietly, refuse } from './quiet'
import { copyOf, Snapshot } from './snapshot'
import { stubBehind } from './stubs'
import type { Subject } from './subject'

/** The type or the action of one argument. */
export interface CodeOfArgument {
  id: number
  role: keyof Inert
}

/** A stub that a line has reached, and the argument through whose type or action it did. */
export interface Reached extends CodeOfArgument {
  name: string
}

/** The port has not ended on this line. Without `within`, it was not in a type or an action when its time was up. */
export class EndlessLine extends Failure {
  constructor(
    { message }: Overdue,
    readonly asked: Case,
    readonly within: CodeOfArgument | undefined,
  ) {
    super(`${message} for the line ${lineOf(asked) || 'without arguments'}`)
  }
}

export interface SideAnswer {
  /** What the parser alone makes of the line. */
  outcome: LineOutcome
  /** What the port's `parse` makes of it, if that has run. */
  whole?: LineOutcome
  /** The stub that has stopped it, if one has. */
  stub?: Reached
}

/** The checked port and a fresh one, with the flavour of the tool's Python. */
export interface CheckedSides {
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
  private running: CodeOfArgument | undefined

  /** `unknown` names the fields that are not compared. Without `parse`, only the parser runs. */
  constructor(
    readonly root: ArgumentParser,
    private readonly subject: Pick<Subject, 'tool' | 'seconds'>,
    scratch: string,
    private readonly unknown: string[],
    private readonly parse: PortExports['parse'],
  ) {
    const { tool } = subject
    this.pairs = pairArguments(tool.parser, root)
    for (const parser of everyParser(root)) {
      // Python's integers have one type.
      parser.error = (message) => refuse(message.replace('invalid bigint value', 'invalid int value'))
      parser._warning = () => {}
      // Help and usage are compared by themselves.
      for (const what of ['help', 'usage'] as const)
        parser[`print_${what}`] = (file = process.stdout) => {
          file.write(`the ${what} of ${parser.prog}\n`)
        }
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

  answer(asked: Case, inert: Inert): SideAnswer {
    this.present = asked
    this.reached = undefined
    const before = setVariables(asked.variables ?? {})
    try {
      for (const [action, id] of this.custom) {
        if (inert.types.includes(id)) dropType(action)
        if (inert.actions.includes(id)) dropCall(action)
        else this.watchCall(action, id)
      }
      return { ...this.read(asked.words), stub: this.reached }
    } catch (error) {
      throw error instanceof Overdue ? new EndlessLine(error, asked, this.running) : error
    } finally {
      setVariables(before)
      this.snapshot.restore()
    }
  }

  /** One run gives both outcomes, since with --run-functions a second would find the effects of the first. */
  private read(words: string[]): SideAnswer {
    const { root, parse } = this
    const { tool, seconds } = this.subject
    const { method, wordsTaken } = tool
    const alone = (): LineOutcome => this.outcomeOf(quietly(() => root[method]([...words]), seconds))
    if (!parse || words.some((word) => wordsTaken.includes(word))) return { outcome: alone() }
    const [own, before] = [root[method], Object.getOwnPropertyDescriptor(root, method)]
    let state: 'unused' | 'ended' | LineOutcome = 'unused'
    const ran = quietly((output) => {
      const watched = (...given: unknown[]): unknown => {
        state = 'ended'
        const returned: unknown = Reflect.apply(own, root, given)
        state = this.outcomeOf({ returned, output: output() })
        return returned
      }
      Object.defineProperty(root, method, { value: watched, configurable: true })
      return parse([...words], root)
    }, seconds)
    if (before) Object.defineProperty(root, method, before)
    else Reflect.deleteProperty(root, method)
    const whole = this.outcomeOf(ran)
    return { outcome: typeof state === 'object' ? state : state === 'unused' ? alone() : whole, whole }
  }

  private outcomeOf(ran: { returned: unknown; output: string } | LineEnding): LineOutcome {
    if (!('returned' in ran)) return ran
    const [namespace, extras] = Array.isArray(ran.returned) ? ran.returned : [ran.returned, []]
    // A default is put back for the next line, and must stay in this result as it is now.
    const values = new Map(Object.entries(namespace ?? {}).map(([name, value]) => [name, copyOf(value)]))
    return { values, unknown: this.unknown, extras: [...extras], output: ran.output }
  }

  private watch<Result>(id: number | undefined, role: keyof Inert, work: () => Result): Result {
    const outer = this.running
    if (id !== undefined) this.running = { id, role }
    try {
      return work()
    } catch (error) {
      const name = stubBehind(reasonOf(error))
      if (name && id !== undefined) this.reached ??= { name, id, role }
      throw error
    } finally {
      this.running = outer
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
