import type { Verdict } from '../../lib/cli/check/verdict'
import type { Tool } from '../../lib/cli/model'
import type { Left } from '../../lib/cli/report/left'
import { summary } from '../../lib/cli/report/summary'

const TOOL = { parser: { arguments: [{ kind: 'help' }, { kind: 'store' }] } } as Tool
const CLEAN: Verdict = {
  counts: { line: 9, source: 0 },
  differences: [],
  unchecked: [],
  skipped: [],
  stubsReached: [[], []],
  simplest: [[]],
}
const NOTHING: Left = { stubs: [], findings: [], parts: [], handPorted: [], done: [] }
const difference = (kind: string, excuse?: object) => ({
  kind,
  excuse,
  asked: { words: [] },
  python: '',
  port: '',
})

test.each([
  [{}, {}, '9 of 9 lines agree; nothing left to port'],
  [{ differences: [difference('line')] }, {}, '8 of 9 lines agree'],
  [{ differences: [difference('help')] }, {}, '9 of 9 lines agree; 1 help text disagrees'],
  [
    { differences: [difference('line', { rule: 'cluster' })] },
    {},
    "8 of 9 lines agree; 1 differs by Python's version; nothing left to port",
  ],
  [
    { unchecked: [{}], stubsReached: [['a'], ['a', 'b']], simplest: [['a']] },
    { stubs: [{}, {}] },
    '9 of 9 lines agree; 1 argument unchecked; every line throws until a is ported; 2 functions left to port',
  ],
  [
    { stubsReached: [['a'], []], simplest: [['a']] },
    { stubs: [{}], parts: [{}], findings: [{}] },
    '9 of 9 lines agree; the simplest line throws until a is ported; 2 TODOs and 1 function left to port',
  ],
  [
    { stubsReached: [[], ['a'], ['b']] },
    { stubs: [{}, {}] },
    '9 of 9 lines agree; the simplest line parses, and 2 lines throw until a and b are ported; 2 functions left to port',
  ],
  [
    { stubsReached: [], simplest: [] },
    {},
    '9 of 9 lines agree; no generated line gets through the parse; nothing left to port',
  ],
  [
    { skipped: [{ what: 'build()' }] },
    { handPorted: [{}] },
    '9 of 9 lines agree; 1 part outside the parser unchecked; build() unchecked; no TODO or stub is left',
  ],
])('case %#', (verdict, left, text) => {
  const line = summary(TOOL, { ...NOTHING, ...left } as Left, { ...CLEAN, ...verdict } as Verdict)
  expect(line).toBe(`1 argument in 1 command; ${text}`)
})
