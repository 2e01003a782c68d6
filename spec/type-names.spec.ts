// One word has one meaning: a reader who meets a type's name need not ask which of several it is.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './support/files'

/** These offer a class again under its own name, as users get it from an entry point. */
const FACES = ['classes.ts', join('flavours', 'tool.ts'), join('typing', 'python3.15.ts')]
/** Each is public, in an entry point of its own. That of `argrex/stdlib` has the name that Python gives it. */
const PUBLIC_TWICE = 'ParseResult'

test('no two types in lib/ share a name', () => {
  const homes = new Map<string, Set<string>>()
  for (const path of readdirSync(join(ROOT, 'lib'), { recursive: true, encoding: 'utf8' })) {
    if (!path.endsWith('.ts') || FACES.includes(path)) continue
    const source = readFileSync(join(ROOT, 'lib', path), 'utf8')
    for (const [, name] of source.matchAll(/^(?:export )?(?:abstract )?(?:type|interface|class) (\w+)/gm))
      homes.set(name, (homes.get(name) ?? new Set<string>()).add(path))
  }
  homes.delete(PUBLIC_TWICE)
  expect(homes.size).toBeGreaterThan(100)
  expect(
    [...homes].flatMap(([name, paths]) => (paths.size > 1 ? `${name}: ${[...paths].join(' ')}` : [])),
  ).toEqual([])
})
