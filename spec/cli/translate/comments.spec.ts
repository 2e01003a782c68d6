import { commentLines, print } from '../../../lib/cli/print/layout'

test('a long comment is wrapped, but never inside code', () => {
  const code = `\`${'a + '.repeat(30)}b\``
  const words = 'word '.repeat(30).trim()
  const lines = print(commentLines([`TODO: ${words} ${code} ${words}`]))
    .trimEnd()
    .split('\n')
  expect(lines).toContain(`// ${code}`)
  expect(lines.filter((line) => line.length > 116)).toEqual([`// ${code}`])
  expect(lines.map((line) => line.slice(3)).join(' ')).toBe(`TODO: ${words} ${code} ${words}`)
})
