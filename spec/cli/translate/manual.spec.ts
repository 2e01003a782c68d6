import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ATTRIBUTES, CALLS } from '../../../lib/cli/translate/names'
import { ROOT } from '../../support/files'
import { describeWith } from '../../support/programs'
import { translateScript } from './harness'

const page = readFileSync(join(ROOT, 'docs/porting-subset.md'), 'utf8')

test('the page has every name of the table', () => {
  const words = new Set(page.match(/`[^`\n]+`/g)!.flatMap((code) => code.match(/\w+/g) ?? []))
  const names = [...Object.keys(CALLS), ...Object.keys(ATTRIBUTES)].filter(
    (name) => !/\._|^error\./.test(name),
  )
  expect(names.filter((name) => !words.has(name.split('.').at(-1)!))).toEqual([])
})

describeWith(['python3'], 'with Python', () => {
  test('its example is what comes out', async () => {
    const [source, module] = Array.from(page.matchAll(/```\w+\n([^]*?)```/g), (match) => match[1])
    expect((await translateScript(source)).text).toContain(module)
  })
})
