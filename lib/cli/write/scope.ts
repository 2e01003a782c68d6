// What the code of a parser may refer to: the tool's own functions, translated or not, and what is declared beside it.

import type { ComputedFields, Tool } from '../model'
import type { Translation } from '../translate'
import { commentLines, packedList, print, type Code } from '../print/layout'
import { Linker } from '../print/linker'
import { quote } from '../print/literals'
import { Name } from '../print/names'

export class Scope extends Linker {
  constructor(
    private readonly tool: Tool,
    readonly translation: Translation,
    readonly hasTypes: boolean,
    entry: string,
    /** The translated methods of the tool's formatters, by their numbers. */
    readonly formatterMethods: ReadonlyMap<number, Code[]>,
  ) {
    super(hasTypes, entry)
    this.imported('ArgumentParser')
  }

  /** Declares something above the parser, once for each key, and returns its name. */
  declare(key: unknown, wanted: string, write: (name: string) => Code): string {
    return this.once(key, wanted, (name) => this.before.push(print(write(name))))
  }

  /** It is exported, since the program has to know the value again. */
  sentinel(wanted: string): string {
    return this.declare(
      `sentinel ${wanted}`,
      wanted,
      (name) => `export const ${name} = Symbol(${quote(wanted)})`,
    )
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

  /** A type function, an action class or a handler of the tool's. */
  own(number: number): Code {
    const { code, label } = this.translation.codeOf(number)
    const linked = this.link(code)
    const isNamed = label === undefined || (code instanceof Name && code.text === label)
    return isNamed ? linked : [this.helper('named'), '(', quote(label), ', ', linked, ')']
  }

  /** The code for a field that the tool computes from the machine, if that has been translated. */
  computed(fields: ComputedFields, name: string): Code | undefined {
    const number = fields[`the ${name}`]
    const code = number === undefined ? undefined : this.translation.computed(number)
    return code && this.link(code)
  }

  /** The TODOs above a definition: its remarks, and its computed fields that have not been translated. */
  todos({ remarks, computed }: { remarks: string[]; computed: ComputedFields }): Code[] {
    const left = Object.values(computed).filter((number) => !this.translation.computed(number!))
    const texts = [...remarks, ...left.map((number) => this.tool.computed[number!].todo)]
    return commentLines(texts.map((text) => `TODO: ${text}`))
  }
}
