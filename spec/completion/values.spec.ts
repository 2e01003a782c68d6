// On generated parsers and lines, a Tab always gets an answer, and a hint gets what a real parse would give.
import fc from 'fast-check'
import { build, commandLines, parsersWithRanges } from '../support/models'
import { runs } from '../support/property'
import { ask } from './asking'
import { answering } from './parsers'

const lines = fc.array(commandLines, { minLength: 12, maxLength: 12 })

test('any line is answered', () => {
  const property = fc.property(
    parsersWithRanges,
    lines,
    fc.boolean(),
    fc.boolean(),
    (model, all, reserves, defaults) => {
      const subparsers = { ...model.subparsers, ...(defaults && { default: 'run' }) }
      const parser = answering(
        build({ ...model, subparsers }, { prog: 'tool', reserve_positionals: reserves }),
      )
      for (const line of all.slice(0, 4)) {
        const word = line.at(-1) ?? ''
        const strays = ask(parser, line.length ? line : ['']).filter(
          (each) => !each.startsWith(word) && each !== '<files>',
        )
        expect(strays).toEqual([])
      }
    },
  )
  fc.assert(property, runs(30))
})

test('a hint at the end of a line that parses gets its result', () => {
  let compared = 0
  const property = fc.property(parsersWithRanges, lines, (model, all) => {
    const complete = jest.fn().mockReturnValue([])
    const parser = answering(build(model, { prog: 'tool' })).arg('--zone', { global: true, complete })
    for (const line of all) {
      const result = parser.try_parse_args([...line, '--zone=here'])
      if (!result.ok || result.args.zone !== 'here') continue
      complete.mockClear()
      ask(parser, [...line, '--zone='])
      expect(complete.mock.calls.map(([{ args }]) => ({ ...args, zone: 'here' }))).toEqual([
        { ...result.args },
      ])
      compared++
    }
  })
  fc.assert(property, runs(40))
  expect(compared).toBeGreaterThan(10)
})
