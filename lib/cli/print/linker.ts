// Gives each name in written code its place in the module: an import, or a declaration of its own.

import * as argrex from '../../index'
import { NODE_MODULES, type HelperName } from '../tree/helpers'
import { RESERVED } from '../tree/words'
import { mapTypes, print, wordsIn, type Code } from './layout'
import { identifier, isHelper, Local, Name, type Origin } from './names'

/** The names that the module may use itself, beside its helpers and argrex's exports. */
const TAKEN =
  'any never number string unknown parser command group defined ParseResult TextFile config_files parse createParser cli Derived WithDerived ActionConstructorOptions HelpFormatterOptions'.split(
    ' ',
  )

const LONGEST_IMPORT = 110

export class Linker {
  private readonly names = new Set<string>()
  private readonly imports = new Set<string>()
  private readonly helpers = new Set<string>()
  private readonly declared = new Map<unknown, string>()
  /** What has to be defined before the parser, and the functions, which may follow it. */
  protected readonly before: string[] = []
  protected readonly after: string[] = []
  /** The tool's functions and classes that have been written, under their names in the module. */
  readonly written: (Origin & { name: string })[] = []

  constructor(
    private readonly isTyped: boolean,
    readonly entry: string,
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
    return name
  }

  /** Declares all that the code refers to, and returns it ready to be printed. */
  link(code: Code): Code {
    const kept = mapTypes(code, (types) => (this.isTyped ? types : ''))
    const words = wordsIn(kept)
    const names = words.filter((word) => word instanceof Name)
    for (const name of names) {
      if (name.kind === 'helper') this.helper(name.wanted as HelperName)
      else if (name.kind === 'import') this.imported(name.wanted)
      else if (name.kind === 'declared') this.once(name, name.wanted, (text) => this.write(name, text))
    }
    for (const word of words)
      if (word instanceof Local) word.yields = names.some(({ text }) => text === word.wanted)
    return kept
  }

  private write(name: Name, text: string): void {
    const { code, isHoisted, origin } = name.declaration!
    name.text = text
    if (origin)
      this.written.push({ name: text, role: origin.role, place: origin.place, reason: origin.reason })
    // A function stands above those that it calls, and a class below its base.
    const place = isHoisted ? undefined : this.after.push('') - 1
    const printed = print(this.link(code))
    if (place === undefined) this.before.push(printed)
    else this.after[place] = printed
  }

  /** Makes a declaration once for each key, under a name that is free, and returns that name. */
  protected once(key: unknown, wanted: string, declare: (name: string) => unknown): string {
    if (this.declared.has(key)) return this.declared.get(key)!
    const base = identifier(wanted)
    const isTaken =
      RESERVED.has(base) || TAKEN.includes(base) || isHelper(base) || Object.hasOwn(argrex, base)
    let name = isTaken ? `${base}_` : base
    for (let count = 2; this.names.has(name); count++) name = `${base}_${count}`
    this.names.add(name)
    this.declared.set(key, name)
    declare(name)
    return name
  }

  /** The declarations, around the text that uses them. */
  surround(text: string): string {
    return [...this.before, text, ...this.after].join('\n\n')
  }

  importLines(): string {
    const line = (names: readonly string[], module: string): string[] => {
      const short = `import { ${names.join(', ')} } from '${module}'`
      if (short.length > LONGEST_IMPORT)
        return [`import {\n${names.map((name) => `  ${name},\n`).join('')}} from '${module}'`]
      return names.length ? [short] : []
    }
    const names = [...this.imports].sort()
    const ofNode: string[] = Object.values(NODE_MODULES).flat()
    // A class that is imported as a value serves as a type too.
    const isOfStdlib = (name: string): boolean =>
      !ofNode.includes(name) && !(name.startsWith('type ') && this.helpers.has(name.slice('type '.length)))
    return [
      ...Object.entries(NODE_MODULES).flatMap(([module, all]) =>
        line(
          all.filter((name) => this.helpers.has(name)),
          module,
        ),
      ),
      ...line(
        names.filter((name) => name !== 'config_files'),
        this.entry,
      ),
      ...line(
        names.filter((name) => name === 'config_files'),
        'argrex/config',
      ),
      ...line([...this.helpers].filter(isOfStdlib).sort(), 'argrex/stdlib'),
    ].join('\n')
  }
}
