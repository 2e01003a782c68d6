// The round trip is its own oracle: what `to_argv` writes must parse to equal values. The values here come from a
// parse, so some line gives them, and a refusal is counted against it.
import fc from 'fast-check'
import type * as argrex from '../../lib'
import { to_argv } from '../../lib/argv'
import { build, commandLines, parsersWithRanges } from '../support/models'
import { runs } from '../support/property'
import { buildWithLine, designs } from './designs'

function tally() {
  const seen = { written: 0, refused: [] as string[] }
  const check = (parser: argrex.ArgumentParser, line: string[], defaults: boolean, about: unknown) => {
    const parsed = parser.try_parse_args(line)
    if (!parsed.ok) return
    let argv
    try {
      argv = to_argv(parser, parsed.args, { defaults })
    } catch (error) {
      if (!/^TypeError: to_argv: no command line gives/.test(String(error))) throw error
      return void seen.refused.push(JSON.stringify([String(error), line, about]))
    }
    const again = parser.try_parse_args(argv)
    expect(again.ok ? { ...again.args } : again.stderr).toStrictEqual({ ...parsed.args })
    seen.written++
  }
  const expectFewRefused = (least: number) => {
    expect(seen.written).toBeGreaterThan(least)
    expect(seen.refused.slice(Math.ceil(seen.written / 50))).toEqual([])
  }
  return { check, expectFewRefused }
}

test('the parsers that are compared with CPython', () => {
  const { check, expectFewRefused } = tally()
  const lines = fc.array(commandLines, { minLength: 12, maxLength: 12 })
  fc.assert(
    fc.property(parsersWithRanges, lines, fc.boolean(), (model, all, defaults) => {
      const parser = build(model)
      for (const line of all) check(parser, line, defaults, model)
    }),
    runs(60),
  )
  expectFewRefused(10)
})

test("argrex's own features together, in each flavour, with awkward values", () => {
  const { check, expectFewRefused } = tally()
  fc.assert(
    fc.property(designs, (design) => {
      const { parser, line } = buildWithLine(design)
      check(parser, line, design.defaults, design)
    }),
    runs(800),
  )
  expectFewRefused(80)
})
