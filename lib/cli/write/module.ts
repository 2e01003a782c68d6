// Writes a tool's parser as one module, in the chaining form.

import { SUPPRESS } from '../../internal'
import {
  parsersIn,
  type ArgumentModel,
  type CommandModel,
  type Finding,
  type GroupModel,
  type ParserModel,
  type Stub,
  type Tool,
  type Value,
} from '../model'
import type { Translation } from '../translate'
import { writeAfterwards } from './afterwards'
import { writeArgument } from './argument'
import { BREAK, join, list, print, SEAM, SPACE, type Code } from '../print/layout'
import { object, quote, type Property } from '../print/literals'
import { literal, prose } from './literals'
import { writeParse, type ParseModel } from './parse'
import { argumentsOf, planParser, USUAL_TITLES, type ChainPlan, type Step } from './plan'
import { Scope } from './scope'
import { writeSettings } from './settings'
import { findSharedRuns, nameOfRun, type Link } from './sharing'

export interface WriteOptions {
  isTyped: boolean
  /** What the module imports: `argrex`, or one of its flavours. */
  entry: string
  translation: Translation
  /** What the tool does around its parse, and the TODOs for what else it does with its line. */
  around?: Omit<ParseModel, 'method'> & { todos: string[] }
  /** The translated methods of the tool's formatters, by their numbers. */
  formatters?: ReadonlyMap<number, Code[]>
}

/** A function or a class of the tool's, under its name in the module. */
export type Ported = Pick<Stub, 'name' | 'role' | 'place'>

export interface Written {
  text: string
  /** What throws when it is reached, and why it was not translated. */
  stubs: (Ported & { reason: string })[]
  translated: Ported[]
  /** What the module has a TODO for, and notes on what it does otherwise. */
  findings: Finding[]
}

export function writeModule(
  tool: Tool,
  { isTyped, entry, translation, around, formatters }: WriteOptions,
): Written {
  const scope = new Scope(tool, translation, isTyped, entry, formatters ?? new Map())
  const parser = new ChainWriter(tool, scope).root(around?.todos ?? [])
  const parse = writeParse({ wordsTaken: [], ...around, method: tool.method }, scope)
  const text = scope.surround(`${parser}\n\nexport const parser = createParser()\n\n${parse}`)
  const { written } = scope
  return {
    text: `${scope.importLines()}\n\n${text}\n`,
    stubs: written.flatMap(({ reason, ...each }) => (reason === undefined ? [] : { ...each, reason })),
    translated: written.flatMap(({ reason, ...each }) => (reason === undefined ? each : [])),
    findings: translation.findings(),
  }
}

interface Chain {
  plan: ChainPlan
  links: (Link & { step: Step })[]
}

class ChainWriter {
  private readonly chains = new Map<ParserModel, Chain>()
  private readonly all: ArgumentModel[]
  private readonly runs: ReturnType<typeof findSharedRuns>

  constructor(
    private readonly tool: Tool,
    private readonly scope: Scope,
  ) {
    for (const parser of parsersIn(tool.parser)) {
      const plan = planParser(parser)
      const links = plan.steps.map((step) => ({
        step,
        key: this.keyOf(parser, plan, step),
        size: argumentsOf(step).length,
      }))
      this.chains.set(parser, { plan, links })
    }
    this.all = parsersIn(tool.parser).flatMap((parser) => parser.arguments)
    this.runs = findSharedRuns(Array.from(this.chains.values(), ({ links }) => links))
  }

  root(todos: string[]): string {
    const { parser } = this.tool
    const settings = object(writeSettings(parser, this.chains.get(parser)!.plan.addsHelp, this.scope))
    const chain = [
      'new ArgumentParser(',
      settings,
      ')',
      { indent: this.calls(parser).map((call) => [BREAK, call]) },
    ]
    const itself = parser.defaults.filter(([, value]) => isOwnParser(value))
    const statements = [
      ...this.statements(parser, 'parser'),
      ...itself.map(([name]) => ['parser.set_defaults(', object([[name, 'parser']]), ')']),
    ]
    const body = statements.length
      ? [['const parser = ', chain], ...statements, 'return parser']
      : [['return ', chain]]
    return print([
      this.scope.todos({ ...parser, remarks: [...parser.remarks, ...todos] }),
      'export function createParser() {',
      { indent: body.map((line) => [BREAK, line]) },
      BREAK,
      '}',
    ])
  }

  /** A parent's groups are matched by title, so one whose title is not its own cannot come from a parent. */
  private keyOf(parser: ParserModel, plan: ChainPlan, step: Step): string | undefined {
    if ('commands' in step) return undefined
    if ('group' in step) {
      const { title } = step.group
      const namesakes = [
        ...Array.from(plan.made.keys(), (group) => group.title),
        ...Object.values(USUAL_TITLES),
      ]
      if (title === null || namesakes.filter((each) => each === title).length > 1) return undefined
    }
    return `${parser.settings.prefix_chars ?? ''}${print(this.call(parser, step))}`
  }

  private calls(parser: ParserModel): Code[] {
    const { links } = this.chains.get(parser)!
    const calls: Code[] = []
    let parents: Code[] = []
    for (let index = 0; index < links.length;) {
      const run = this.runs.get(links[index])
      const steps = links.slice(index, index + (run?.length ?? 1)).map(({ step }) => step)
      index += steps.length
      if (run) parents.push(`${this.shared(parser, steps, run.key)}()`)
      else calls.push(this.call(parser, steps[0]))
      if (!parents.length || this.runs.has(links[index])) continue
      calls.push(list('.parents(', parents, ')'))
      parents = []
    }
    // `defaults` replaces the defaults of the arguments before it.
    const picker = parser.arguments.find(({ commands, fields }) => commands && fields.default !== null)
    const own = parser.defaults.filter(([, value]) => parser !== this.tool.parser || !isOwnParser(value))
    const entries = picker ? [...own, [picker.dest, picker.fields.default] as const] : own
    if (!entries.length) return calls
    const defaults = [
      '.defaults(',
      object(
        entries.map(([name, value]) => [
          name,
          [this.scope.computed(parser.computed, `default ${name}`) ?? literal(value, this.scope)],
        ]),
      ),
      ')',
    ]
    const comesFirst = parser.defaults.some(([name]) => parser.arguments.some(({ dest }) => dest === name))
    return comesFirst ? [defaults, ...calls] : [...calls, defaults]
  }

  /** A function, so that each command has arguments of its own to change. */
  private shared(parser: ParserModel, steps: Step[], key: string): string {
    const members = steps.flatMap(argumentsOf).map((index) => parser.arguments[index])
    return this.scope.declare(key, nameOfRun(members, this.all), (name) => {
      const { prefix_chars } = parser.settings
      const settings = object([
        ['add_help', 'false'],
        ...(prefix_chars ? [['prefix_chars', quote(String(prefix_chars))] as Property] : []),
      ])
      const opened = new Set<GroupModel>()
      const calls = steps.map((step) => {
        if (!('group' in step)) return this.call(parser, step)
        const reopens = opened.has(step.group)
        opened.add(step.group)
        return this.call(parser, { ...step, reopens })
      })
      return [
        `const ${name} = () =>`,
        {
          indent: [
            BREAK,
            'new ArgumentParser(',
            settings,
            ')',
            { indent: calls.map((call) => [BREAK, call]) },
          ],
        },
      ]
    })
  }

  private call(parser: ParserModel, step: Step): Code {
    if ('argument' in step) return writeArgument(parser, step.argument, false, this.scope).call
    if ('commands' in step) return this.commands(parser.arguments[step.commands], step.section)
    if ('exclusive' in step) {
      const calls = step.exclusive.map((index) => writeArgument(parser, index, true, this.scope).call)
      return withCallback('.exclusive(', step.required ? ['{ required: true }'] : [], 'group', calls)
    }
    const { title, description } = step.group
    const options = step.reopens
      ? object([['reopen', quote(title!)]])
      : title !== null && description === null
        ? [literal(title, this.scope)]
        : object(this.texts(step.group))
    return withCallback(
      '.group(',
      [options],
      'group',
      step.steps.map((inner) => this.call(parser, inner)),
    )
  }

  private texts({ title, description }: GroupModel): Property[] {
    const texts = Object.entries({ title, description }).filter(([, text]) => text !== null)
    return texts.map(([name, text]) => [name, prose(text, this.scope)])
  }

  private commands(picker: ArgumentModel, section: GroupModel | undefined): Code {
    const { scope } = this
    const options: Property[] = section ? this.texts(section) : []
    if (section?.title === null) options.unshift(['title', 'undefined'])
    if (picker.prog != null) options.push(['prog', quote(picker.prog)])
    if (picker.dest !== SUPPRESS) options.push(['dest', quote(picker.dest)])
    if (picker.required) options.push(['required', 'true'])
    if (picker.fields.metavar !== null) options.push(['metavar', literal(picker.fields.metavar, scope)])
    if (picker.fields.help !== null) options.push(['help', prose(picker.fields.help, scope)])
    const calls = picker.commands!.map((command) => this.command(command))
    const start = [scope.todos(picker), '.subcommands(', options.length ? object(options) : '', ')']
    return join(options.length || !calls.length ? [start, ...calls] : calls, BREAK)
  }

  private command({ name, aliases, help, deprecated, parser }: CommandModel): Code {
    const { scope } = this
    const options: Property[] = aliases.length ? [['aliases', literal(aliases, scope)]] : []
    if (help !== undefined) options.push(['help', prose(help, scope)])
    if (deprecated) options.push(['deprecated', 'true'])
    options.push(...writeSettings(parser, this.chains.get(parser)!.plan.addsHelp, scope))
    const words = [quote(name), ...(options.length ? [object(options)] : [])]
    const [calls, statements] = [this.calls(parser), this.statements(parser, 'command')]
    const remarks = scope.todos(parser)
    if (!statements.length)
      return [
        remarks,
        calls.length
          ? withCallback('.command(', words, 'command', calls)
          : ['.command(', join(words, ', '), ')'],
      ]
    const body = [
      ['const defined = command', { indent: calls.map((call) => [BREAK, call]) }],
      ...statements,
      'return defined',
    ]
    return [
      remarks,
      '.command(',
      join(words, ', '),
      ', (command) => {',
      { indent: body.map((line) => [BREAK, line]) },
      BREAK,
      '})',
    ]
  }

  private statements(parser: ParserModel, variable: string): Code[] {
    return writeAfterwards(parser, this.chains.get(parser)!.plan, variable, this.scope)
  }
}

function isOwnParser(value: Value): boolean {
  return typeof value === 'object' && value !== null && 'parser' in value
}

/** A call whose last argument adds a chain of calls to its parameter. */
function withCallback(start: string, words: Code[], parameter: string, calls: Code[]): Code {
  const chain =
    calls.length > 1
      ? { indent: calls.map((call) => [BREAK, call]) }
      : { group: { indent: calls.map((call) => [SEAM, call]) } }
  const callback = {
    group: [`(${parameter}) =>`, { indent: [SPACE, parameter, chain, { flat: '', broken: ',' }] }, SEAM],
  }
  return [start, join([...words, callback], ', '), ')']
}
