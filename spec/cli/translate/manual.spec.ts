import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ATTRIBUTES, CALLS } from '../../../lib/cli/translate/rules/table'
import { ROOT } from '../../support/files'
import { describeWith } from '../../support/programs'
import { translateScript } from './harness'

const page = readFileSync(join(ROOT, 'docs/porting-subset.md'), 'utf8')

/** The row that lists an owner's names, where its first cell does not name that owner. */
const ROWS: Record<string, string[]> = {
  '': ['Built-ins'],
  bytes: ['str'],
  any: ['dict', 'set'],
  path: ['pathlib'],
  'pathlib.Path': ['pathlib'],
  io: ['Files'],
  file: ['Files'],
  error: ['Files', 're'],
  regex: ['re'],
  match: ['re'],
  date: ['datetime'],
  'datetime.date': ['datetime'],
  'datetime.datetime': ['datetime'],
  url: ['urllib.parse'],
  parser: ['The parser'],
  root: ['The parser'],
  action: ['An action'],
}
const rows = page
  .split('\n')
  .filter((line) => line.startsWith('| '))
  .map((line) => ({
    titles: line.split(' | ')[0].slice(2).replaceAll('`', '').split(', '),
    words: new Set(
      line
        .split(' | ')[1]
        ?.match(/`[^`]+`/g)
        ?.flatMap((code) => code.match(/[\w.]+/g) ?? []),
    ),
  }))

/** A name is written in full somewhere in the table, or by its last word in its owner's row. */
function isListed(name: string) {
  const owner = name.split('.').slice(0, -1).join('.')
  const wanted = ROWS[owner] ?? [owner]
  return rows.some(
    ({ titles, words }) =>
      (owner && words.has(name)) ||
      (titles.some((title) => wanted.includes(title)) && words.has(name.split('.').at(-1)!)),
  )
}

test('the page has every name of the table', () => {
  // The porter writes `subcommand` itself.
  const names = [...Object.keys(CALLS), ...Object.keys(ATTRIBUTES)].filter(
    (name) => !/\._|\.subcommand$/.test(name),
  )
  expect(names.filter((name) => !isListed(name))).toEqual([])
  expect(['str.pop', 'swapcase'].filter(isListed)).toEqual([])
})

describeWith(['python3'], 'with Python', () => {
  test('its example is what comes out', async () => {
    const [source, module] = Array.from(page.matchAll(/```\w+\n([^]*?)```/g), (match) => match[1])
    const { text } = await translateScript(source)
    for (const part of module.trimEnd().split('\n\n')) expect(text).toContain(part)
  })
})
