// What a port's history adds to the report. A TODO that is not in the file counts as done only if it once was there.

import { stubsIn } from '../check/stubs'
import type { Verdict } from '../check/verdict'
import type { Left } from '../report/left'
import type { Written } from '../write/module'
import type { Delivery } from '.'

/** Adds what the port has never dealt with to what is left to port. */
export function withUnseen(left: Left, { unseen, outdated }: Delivery, { stubs, translated }: Written): Left {
  const parts = unseen.flatMap((each) => ('where' in each || left.parts.includes(each) ? [] : [each]))
  const findings = left.done.filter((finding) => unseen.includes(finding))
  const reason = 'its Python has changed since it was ported by hand'
  const functions = [...stubs, ...translated].filter(({ name }) => outdated.includes(name))
  return {
    ...left,
    stubs: [...left.stubs, ...functions.map((each) => ({ ...each, reason }))],
    parts: [
      ...left.parts,
      ...parts.map((part) => ({ ...part, reason: 'it is new, and --update brings it in' })),
    ],
    handPorted: left.handPorted.filter((part) => !parts.includes(part)),
    findings: [...left.findings, ...findings],
    done: left.done.filter((finding) => !findings.includes(finding)),
  }
}

/** What --strict cannot vouch for, though it is no failure. */
export function unprovenByStrict(
  { stored, lacksBase }: Delivery,
  { stubs }: Written,
  runsFunctions: boolean,
): Verdict['skipped'] {
  const open = stubsIn(stored ?? '')
  const finished = stubs.filter(({ name, role }) => role !== 'function' && !open.includes(name))
  const why = 'ported by hand and not compared with the tool; --run-functions would compare it'
  const history = {
    what: 'what the tool has gained',
    why: 'the port has no base; --update says how to make one',
  }
  return [
    ...(stored === undefined || runsFunctions
      ? []
      : finished.map(({ name }) => ({ what: `${name}()`, why }))),
    ...(lacksBase ? [history] : []),
  ]
}
