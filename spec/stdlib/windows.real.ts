// The path functions in Windows' own Node, against Windows' own Python.
import { describeOnWindows, windowsProject } from '../windows/wine'
import { askPython, casesOf, expectAlike, sequenceOf } from './oracle'
import { placeCalls, spelled, TEXT_CALLS } from './path-cases'

const project = windowsProject()
// Wine gives `Z:` a separator at its end, which Windows does not, so the current drive is not among these.
const places = sequenceOf(
  ['', '', '.\\', 'C:', 'C:\\', 'c:/', '\\', '..\\'],
  ['', 'Data', 'data', 'none', 'Data/../Data'],
  ['', '\\', '\\File.txt', '/file.TXT', '\\x.', '\\x', ' ', '.', './x', '. .'],
).filter((path) => !path.startsWith('\\\\'))
const CALLS = [...TEXT_CALLS, ...placeCalls(places)].map(([python, port, inputs]) => ({
  python,
  port,
  cases: casesOf(inputs, 300),
}))

describeOnWindows('the path functions', () => {
  const variables = { SET: 'value' }
  let [theirs, ours]: unknown[][] = []

  beforeAll(() => {
    project.write('Data/File.txt', 'one\r\ntwo')
    const questions = CALLS.flatMap(({ python, cases }) =>
      cases.map((args): [string, unknown[]] => [spelled(python), args]),
    )
    theirs = askPython(questions, {
      python: ['on-windows', 'python'],
      cwd: project.folder,
      env: { ...process.env, ...variables },
    })
    const calls = CALLS.map(
      ({ port, cases }) => `...${JSON.stringify(cases)}.map(([a, b, c]) => outcomeOf(() => ${port}))`,
    )
    ours = project.node(
      `import * as py from 'argrex/stdlib'
      function outcomeOf(work) {
        try { return { value: work() } } catch (error) { return { error: error.name, message: error.message } }
      }
      console.log(JSON.stringify([${calls.join(',\n')}]))`,
      variables,
    )
  })

  test.each(
    CALLS.map((call, index) => ({
      ...call,
      start: CALLS.slice(0, index).flatMap(({ cases }) => cases).length,
    })),
  )('$python', ({ cases, start }) => {
    const own = (all: unknown[]) => all.slice(start, start + cases.length)
    expectAlike(cases, own(theirs), own(ours), /Invalid (name|suffix)/)
  })
})
