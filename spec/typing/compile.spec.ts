import { join } from 'node:path'
import { compile, hover } from '../support/compiler'
import { ROOT } from '../support/files'

test('the type assertions hold, and the overrides in the tests are well typed', () => {
  const specs = ['typing/inference', 'subclassing', 'help/formatter']
  expect(compile(...specs.map((name) => join(ROOT, `spec/${name}.spec.ts`))).errors).toBe('')
})

test('a hover shows a flat object type', () => {
  const chain = `.arg('-t', { nargs: [1, 2], type: 'int' }).arg('-m', { choices: ['a', 'b'], default: 'a' })`
  expect(hover(`export const args = new ArgumentParser()${chain}.parse_args()`)).toBe(
    '{ t: [number, (number | undefined)?] | undefined; m: "a" | "b"; }',
  )
})

test('a chain of 150 arguments compiles', () => {
  const kinds = [
    "{ type: 'int', default: 1 }",
    "{ action: 'store_true' }",
    "{ nargs: '<1,2>', choices: ['a'] }",
  ]
  const chain = Array.from(
    { length: 150 },
    (_, index) => `.arg('--option-${index}', ${kinds[index % 3]})`,
  ).join('\n')
  const source = `const args = new ArgumentParser()${chain}.parse_args()\nexport const ends = [args.option_0, args.option_148] as const`
  expect(hover(source)).toBe('readonly [number, boolean]')
})
