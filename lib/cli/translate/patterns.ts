// The defaults that are compiled patterns. One that cannot be rewritten for JavaScript is left out, with a TODO.

import { repr } from '../../internal'
import { parsersIn, type Tool, type Value } from '../model'
import { translatedPattern } from '../python/regex'

function unwritableIn(value: Value): string[] {
  if (typeof value !== 'object' || value === null) return []
  if ('regex' in value) return translatedPattern(value.regex, value.flags) ? [] : [value.regex]
  return (Object.values(value) as Value[]).flatMap(unwritableIn)
}

export function notePatterns({ parser: root, findings }: Tool): void {
  const note = (remarks: string[], where: string, source: string): void => {
    const text = `the pattern ${repr(source)} is left out, since JavaScript would read it otherwise`
    // A tool may be translated a second time.
    if (remarks.includes(text)) return
    remarks.push(text)
    findings.push({ kind: 'unwritten', where, text })
  }
  for (const parser of parsersIn(root)) {
    for (const argument of parser.arguments) {
      for (const source of unwritableIn([argument.fields.default, argument.fields.const])) {
        argument.isUnwritten = true
        note(argument.remarks, argument.flags.at(-1) ?? argument.dest, source)
      }
    }
    for (const [name, value] of parser.defaults) {
      for (const source of unwritableIn(value)) {
        if (!parser.unwritten.includes(name)) parser.unwritten.push(name)
        note(parser.remarks, name, source)
      }
    }
  }
}
