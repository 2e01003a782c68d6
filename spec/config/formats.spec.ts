import fc from 'fast-check'
import { parse } from 'smol-toml'
import { readLines } from '../../lib/config/configargparse/lines'
import { FormatError } from '../../lib/config/format-error'
import { parseIni } from '../../lib/config/ini'
import { parseJsonFile } from '../../lib/config/json'
import { parseToml } from '../../lib/config/toml'
import { parsePlainYaml } from '../../lib/config/yaml'
import { runs } from '../support/property'
import { textOf } from './texts'

test.each([
  ['INI', parseIni],
  ['JSON', parseJsonFile],
  ['TOML', parseToml],
  ['YAML', (text: string) => [...(parsePlainYaml(text) as Iterable<unknown>)]],
  ['ConfigArgParse', readLines],
])('no text makes the %s reader throw anything else', (_, read) => {
  const texts = fc.oneof(
    fc.string({ unit: 'binary' }),
    textOf(...'[]{}=:,.#;"\'\\ \n\r\ta1', '__proto__', 'DEFAULT', 'true'),
  )
  const seen = { read: 0, refused: 0 }
  fc.assert(
    fc.property(texts, (text) => {
      try {
        read(text)
        seen.read++
      } catch (error) {
        if (!(error instanceof FormatError)) throw error
        seen.refused++
      }
    }),
    runs(5000),
  )
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(runs(5000).numRuns / 50)
})

test('keeping the digits of TOML floats and times changes nothing else', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      fc.constantFrom(
        '1.50',
        '1.50',
        'true',
        '"= 1.50"',
        '""',
        "''",
        "'\\'",
        '"\\"1.50"',
        '"\\\\"',
        '"""a""1.50"\n= 1.50""""',
        "'''#'''",
        '"#"',
        '07:32:00.5',
      ),
      fc.array(tie('value'), { maxLength: 3 }).map((items) => `[ # 1.50 "\\\n${items.join(',\n')}]`),
      tie('value').map((item) => `{ 1.50 = ${item}, b = 1.50 }`),
    ),
  }))
  fc.assert(
    fc.property(fc.array(value, { maxLength: 4 }), (values) => {
      const text = values.map((each, at) => `[${at}.50]\n2.50 = ${each} # it's\n`).join('')
      const asWritten = (item: unknown) =>
        item === 1.5 ? '1.50' : item === '07:32:00.500' ? '07:32:00.5' : item
      expect(JSON.stringify(parseToml(text))).toBe(JSON.stringify(parse(text), (_, item) => asWritten(item)))
    }),
    runs(1000),
  )
})
