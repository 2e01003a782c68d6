// A value that the tool takes from the machine, such as its count of processors, agrees here even if the port has
// frozen it. So it counts as checked only while the port has the lookup that was written for it.

import type { Finding } from '../model'
import { mapTypes, print } from '../print/layout'
import type { Subject } from './subject'
import type { Verdict } from './verdict'

/** `done` are the findings whose TODO is gone. Variables are left to variables.ts, which can change them. */
export function uncheckedMachineValues(
  { tool, translation, fresh, checked }: Subject,
  done: Finding[],
): Verdict['skipped'] {
  const [expected, actual] = [fresh, checked].map(({ text }) => bare(text))
  const rewritten = tool.computed.filter(({ variables }, number) => {
    const code = translation.computed(number)
    if (!code || variables.length) return false
    const lookup = bare(print(mapTypes(code, () => '')))
    return actual.split(lookup).length < expected.split(lookup).length
  })
  const byHand = done.filter(({ kind, text }) => kind === 'machine' && !/\$\w/.test(text))
  const places = new Set([...rewritten, ...byHand].map(({ where }) => where))
  const why = 'the tool takes a value from the machine, and only this one has been tried'
  return Array.from(places, (what) => ({ what, why }))
}

/** Without what a formatter or the types may have changed. */
const bare = (code: string): string => code.replace(/[\s!,'"]/g, '')
