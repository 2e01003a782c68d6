// The names of the module that is being written, and the declarations that stand around its parser.

import type { Stub } from '../model'
import { HELPERS, type HelperName } from './helpers'
import { comment, packedList, print, type Code } from './layout'
import { quote } from './literals'

const LONGEST_SOURCE = 60

/** JavaScript's words, and the names that the module may use itself. */
const TAKEN =
  `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield
  Array Error Infinity JSON Map Math NaN Object Set TypeError exports module require any never number string unknown
  parser command group defined config_files Action ArgumentParser BooleanOptionalAction FileType Namespace PARSER
  REMAINDER SUPPRESS HelpFormatter HelpFormatterOptions RawTextHelpFormatter RawDescriptionHelpFormatter
  ArgumentDefaultsHelpFormatter MetavarTypeHelpFormatter`.split(/\s+/)

export class Scope {
  private readonly names = new Set([...TAKEN, ...Object.keys(HELPERS)])
  private readonly imports = new Set(['ArgumentParser'])
  private readonly helpers = new Set<HelperName>()
  private readonly declared = new Map<unknown, string>()
  /** What has to be defined before the parser, and the functions, which may follow it. */
  private readonly before: string[] = []
  private readonly after: string[] = []
  /** The stubs that have been written, under their names in the module. */
  readonly written: Stub[] = []

  constructor(
    private readonly stubs: Stub[],
    private readonly isTyped: boolean,
    private readonly entry: string,
  ) {}

  typed(annotation: string): string {
    return this.isTyped ? annotation : ''
  }

  imported(name: string): string {
    if (this.isTyped || !name.startsWith('type ')) this.imports.add(name)
    return name.replace('type ', '')
  }

  helper(name: HelperName): string {
    this.helpers.add(name)
    if (name === 'exclude') this.helpers.add('actionOf')
    return name
  }

  /** Declares something above the parser, once for each key, and returns its name. */
  declare(key: unknown, wanted: string, write: (name: string) => Code): string {
    return this.once(key, wanted, (name) => this.before.push(print(write(name))))
  }

  enumType(wanted: string, values: string[]): string {
    return this.once(JSON.stringify([wanted, values]), wanted, (name) => {
      const members = print({
        indent: ['  const members = ', packedList(values.map(quote)), this.typed(' as const')],
      })
      this.after.push(`function ${name}(text${this.typed(': string')}) {
${members}
  const member = members.find((each) => each === text)
  if (member === undefined) throw new TypeError(text)
  return member
}`)
    })
  }

  stub(number: number): string {
    const stub = this.stubs[number]
    return this.once(stub, stub.name, (name) => {
      this.written.push({ ...stub, name })
      const body = `throw ${this.helper('notPorted')}(${quote(name)})`
      const add = (list: string[], code: string): number =>
        list.push(`${originOf(stub)}\n${this.annotate(code)}`)
      if (stub.role === 'type')
        return add(this.after, `function ${name}(_text«: string»)«: ${stub.returns}» {\n  ${body}\n}`)
      if (stub.role === 'function')
        return add(this.after, `function ${name}(..._args«: unknown[]»)«: ${stub.returns}» {\n  ${body}\n}`)
      const parameters = `_parser«: ArgumentParser», _namespace«: ${this.imported('type Namespace')}», _values«: unknown», _option«?: string»`
      return add(
        this.before,
        `class ${name} extends ${this.imported('Action')} {\n  «override »call(${parameters})«: void» {\n    ${body}\n  }\n}`,
      )
    })
  }

  /** The whole module, around the text of its parser. */
  surround(parser: string): string {
    const names = [...this.imports].filter((name) => name !== 'config_files').sort()
    const line = `import { ${names.join(', ')} } from '${this.entry}'`
    const imports = [
      line.length > 110
        ? `import {\n${names.map((name) => `  ${name},\n`).join('')}} from '${this.entry}'`
        : line,
      ...(this.imports.has('config_files') ? ["import { config_files } from 'argrex/config'"] : []),
    ]
    const helpers = Object.entries(HELPERS).filter(([name]) => this.helpers.has(name as HelperName))
    const blocks = [imports.join('\n'), ...this.before, parser, ...this.after]
    return `${[...blocks, ...helpers.map(([, code]) => this.annotate(code))].join('\n\n')}\n`
  }

  private annotate(code: string): string {
    return code.replace(/«(.*?)»/g, this.typed('$1'))
  }

  private once(key: unknown, wanted: string, declare: (name: string) => unknown): string {
    if (this.declared.has(key)) return this.declared.get(key)!
    const base = wanted.replace(/[^\p{ID_Continue}$]+/gu, '_').replace(/^(?![\p{ID_Start}_$])/u, '_')
    let name = TAKEN.includes(base) ? `${base}_` : base
    for (let count = 2; this.names.has(name); count++) name = `${base}_${count}`
    this.names.add(name)
    this.declared.set(key, name)
    declare(name)
    return name
  }
}

function originOf({ place, source, bound }: Stub): string {
  const lines = source ? source.split('\n') : []
  const shown =
    lines.length > LONGEST_SOURCE
      ? [...lines.slice(0, LONGEST_SOURCE), `... and ${lines.length - LONGEST_SOURCE} more lines`]
      : lines
  const heading = `TODO: port this${place && `, from ${place}`}`
  // The bar keeps a line of Python from being read as a directive to the compiler.
  return [heading, ...bound.map((each) => `with ${each}`), ...shown.map((line) => `| ${line}`)]
    .map(comment)
    .join('\n')
}
