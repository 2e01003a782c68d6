import fc from 'fast-check'
import { readSections } from '../../lib/config/ini'
import { useCPython } from '../cpython/client'
import { runs } from '../support/property'
import { textOf } from './texts'

const ask = useCPython()

test('INI reads as configparser does', async () => {
  const texts = textOf(
    '\nkey = ',
    '\nOther: ',
    '\nk2=',
    '\n[b]',
    '\n[a.b] x',
    '\n  ',
    '\n\t',
    '\n',
    ' ',
    'v',
    'É',
    '%(x)s',
    '#',
    ';',
    '=',
    ':',
    '[',
    ']',
    '"',
    '\xa0',
  )
  let compared = 0
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      const theirs = await ask('ini', `[a]\n${text}`)
      if (!theirs) return
      compared++
      const sections = [...readSections(`[a]\n${text}`)].slice(1)
      expect(
        sections.map(([name, keys]) => [
          name,
          Array.from(keys, ([key, lines]) => [key, lines.join('\n').trimEnd()]),
        ]),
      ).toEqual(theirs)
    }),
    runs(3000),
  )
  expect(compared).toBeGreaterThan(runs(3000).numRuns / 10)
})
