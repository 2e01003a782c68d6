// The merge against a model: a port is printed from a description, and each side changes that description.
import { readFileSync } from 'node:fs'
import { transformSync } from 'esbuild'
import fc from 'fast-check'
import { conflictsIn, mergePort } from '../../../lib/cli/update/merge'
import { output, scratchFolder } from '../../support/files'
import { runs } from '../../support/property'

const scratch = scratchFolder()

/** A part is `--flag`, `--flag option`, `function` or `function TODO`. Its value is a version, or 0 if it is absent. */
type Port = Record<string, number>

const COMMANDS = { '': ['--a', '--b', '--c'], one: ['--d', '--e'], two: ['--f', '--g'] }
const OPTIONS = ['type', 'default', 'metavar', 'help']
const FUNCTIONS = ['f', 'g', 'h']
const FLAGS = Object.values(COMMANDS).flat()
const PARTS = [...FLAGS, ...FUNCTIONS].flatMap((name) => [
  name,
  ...(name[0] === '-' ? OPTIONS : ['TODO']).map((part) => `${name} ${part}`),
])

/** As the porter lays it out. `line` stands for the line numbers that it cites. */
function print(port: Port, line: number) {
  const argument = (flag: string, margin: string) => {
    const options = OPTIONS.filter((name) => port[`${flag} ${name}`]).map(
      (name) => `${name}: 'text, {${'long '.repeat(port[`${flag} ${name}`] * 2)}'`,
    )
    const all = ["nargs: '?'", ...options]
    const short = `${margin}.arg('${flag}', { ${all.join(', ')} })`
    if (short.length <= 110) return short
    return `${margin}.arg('${flag}', {\n${all.map((each) => `${margin}  ${each},\n`).join('')}${margin}})`
  }
  const links = Object.entries(COMMANDS).flatMap(([name, all]) => {
    const flags = all.filter((flag) => port[flag])
    if (!name) return flags.map((flag) => argument(flag, '    '))
    const own = ["        .arg('first')", ...flags.map((flag) => argument(flag, '        '))]
    return `    .command('${name}', (command) =>\n      command\n${own.join('\n')},\n    )`
  })
  const functions = FUNCTIONS.filter((name) => port[name]).map((name) => {
    const todo = port[`${name} TODO`] ? `// TODO: port ${name}, from tool.py:${line}\n// | return x\n` : ''
    return `\n${todo}function ${name}(text: string) {\n  return [text, ${port[name]}]\n}\n`
  })
  const chain = `  return new ArgumentParser({ prog: 'tool' })\n${links.join('\n')}`
  return `import { ArgumentParser } from 'argrex'\n\nexport function createParser() {\n${chain}\n}\n${functions.join('')}`
}

/** What a module defines, whatever its layout and order. */
function meaningOf(text: string) {
  const found: Record<string, unknown> = {}
  const chain = (path: string): object => ({
    arg(flag: string, options = {}) {
      expect(found).not.toHaveProperty([path + flag])
      found[path + flag] = options
      return this
    },
    command(name: string, define: (command: object) => void) {
      define(chain(name))
      return this
    },
  })
  const { code, warnings } = transformSync(text.replace(/^import .*|^export /gm, ''), { loader: 'ts' })
  expect(warnings).toEqual([])
  const results = FUNCTIONS.map((name) => `typeof ${name} === 'function' && ${name}('')`)
  const functions = new Function('ArgumentParser', `${code}; createParser(); return [${results}]`)(
    function () {
      return chain('')
    },
  )
  return { found, functions, todos: text.match(/TODO: port \w/g)?.sort() }
}

const owner = (part: string) => part.split(' ')[0]
const changes = (version: number) =>
  fc.dictionary(fc.constantFrom(...PARTS), fc.constantFrom(0, version), { maxKeys: 4 })
const stories = fc
  .tuple(
    fc.array(fc.constantFrom(0, 1, 1, 1), { minLength: PARTS.length, maxLength: PARTS.length }),
    changes(2),
    changes(3),
  )
  .map(([versions, ...sides]) => {
    const base: Port = Object.fromEntries(PARTS.map((part, index) => [part, versions[index]]))
    // Only what shows in the text is a change. A TODO can only be deleted, and only by hand.
    const [byHand, inTool] = sides.map((side, index) => {
      const real = Object.entries(side).filter(([part, version]) => {
        if (part.endsWith('TODO') && (index || version)) return false
        if (part === owner(part)) return part[0] === '-' ? !version !== !base[part] : version !== base[part]
        return version !== base[part] && base[owner(part)] && side[owner(part)] !== 0
      })
      return Object.fromEntries(real) as Port
    })
    // An option that goes from an argument that goes too may be a conflict or not, and nothing is lost either way.
    for (const [one, other] of [
      [byHand, inTool],
      [inTool, byHand],
    ])
      for (const part of Object.keys(one))
        if (/^-.* /.test(part) && !one[part] && other[owner(part)] === 0) delete one[part]
    const clash = (one: Port, other: Port) =>
      Object.keys(one).some((part) => {
        if (part in other) return one[part] !== other[part] && (part[0] !== '-' || part !== owner(part))
        return other[owner(part)] === 0 && !part.endsWith('TODO')
      })
    return {
      texts: {
        base: print(base, 1),
        edited: print({ ...base, ...byHand }, 1),
        fresh: print({ ...base, ...inTool }, 20),
      },
      expected: print({ ...base, ...byHand, ...inTool }, 20),
      clashes: clash(byHand, inTool) || clash(inTool, byHand),
    }
  })

type Story = typeof stories extends fc.Arbitrary<infer Value> ? Value : never

/** Returns whether a conflict was marked that the model does not have. */
function expectRight({ texts, expected, clashes }: Story) {
  const merged = mergePort(texts)
  if (clashes)
    expect({ ...texts, merged }).toMatchObject({
      ...texts,
      merged: expect.stringContaining('<<<<<<< edited'),
    })
  else if (conflictsIn(merged).length) return true
  else expect(meaningOf(merged)).toEqual(meaningOf(expected))
  return false
}

test('changes to different things are merged, and changes to one thing are a conflict', () => {
  const all = fc.sample(stories, runs(2000))
  expect(all.filter(({ clashes }) => clashes).length).toBeGreaterThan(10)
  expect(all.filter(expectRight).length).toBeLessThan(all.length / 100)
})

test('the same holds for a port that a formatter has laid out anew', () => {
  const all = fc.sample(stories, runs(100))
  const files = all.map(({ texts }, index) => scratch.write(`${index}.ts`, texts.edited))
  output(process.execPath, [require.resolve('prettier/bin/prettier.cjs'), '--no-config', '--write', ...files])
  for (const [index, { texts }] of all.entries()) texts.edited = readFileSync(files[index], 'utf8')
  expect(all[0].texts.edited).toContain('"argrex";')
  expect(all.filter(expectRight).length).toBeLessThan(all.length / 20)
})

describe('imports', () => {
  const port = (imports: string, body: string) => `${imports}\n\nfunction a() {\n  ${body}\n}\n`
  const own = '\nfunction own(text) {\n  return `${int(text)}`\n}\n'

  test('keep a name that only hand-written code still uses, and drop one that nothing does', () => {
    const base = port("import { int, repr } from 'argrex/stdlib'", 'int(repr(1))')
    const fresh = port("import { float } from 'argrex/stdlib'", 'float(1)')
    expect(mergePort({ base, edited: base + own, fresh })).toBe(
      port("import { float, int } from 'argrex/stdlib'", 'float(1)') + own,
    )
  })

  test('bring back a name that was deleted by hand, once the tool needs it again', () => {
    const [main, more] = ["import { Action } from 'argrex'", "\nimport { NotPorted } from 'argrex/stdlib'"]
    const stub = (name: string) => `\nfunction ${name}() {\n  throw new NotPorted('${name}')\n}\n`
    const [base, done] = [port(main + more, 'Action') + stub('b'), '\nfunction b() {\n  return 1\n}\n']
    expect(mergePort({ base, edited: port(main, 'Action') + done, fresh: base + stub('c') })).toBe(
      port(main + more, 'Action') + done + stub('c'),
    )
  })

  test("keep the file's own first lines, imports and flavour", () => {
    const base = port("import { Action } from 'argrex/python3.11'", 'Action')
    const start = '#!/usr/bin/env node\n/* Licence */\nimport fs from "node:fs";\n'
    const edited = port(`${start}import { Action } from "argrex/tool";`, 'Action')
    const fresh = port("import { Action, SUPPRESS } from 'argrex/python3.14'", 'Action(SUPPRESS)')
    expect(mergePort({ base, edited, fresh })).toBe(
      port(`${start}import { Action, SUPPRESS } from "argrex/tool";`, 'Action(SUPPRESS)'),
    )
    expect(mergePort({ base, edited: base + own, fresh })).toBe(fresh + own)
  })
})

describe('a TODO among the checks', () => {
  const parse = (...lines: string[]) =>
    `export function parse() {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`
  const [first, moved, second] = ['// TODO: a (t.py:1)', '// TODO: a (t.py:9)', '// TODO: b (t.py:2)']

  test.each([
    ['stays deleted beside a new one', [], [moved, second], [second]],
    ['keeps the code in its place, before a new one', ['mine()'], [moved, second], ['mine()', second]],
    ['keeps the code in its place, after a new one', ['mine()'], [second, moved], [second, 'mine()']],
    ['comes back if its Python has changed', [], [second], [second]],
    ['gets its new line number', [first, 'x()', 'mine()'], [moved], [moved, 'x()', 'mine()']],
  ])('%s', (_, edited, fresh, merged) => {
    expect(mergePort({ base: parse(first), edited: parse(...edited), fresh: parse(...fresh) })).toBe(
      parse(...merged),
    )
  })

  test('keeps the code in its place when the lines around it change', () => {
    const [base, edited] = [parse('a(1)', first, 'b(1)'), parse('a(1)', 'mine()', 'b(1)')]
    expect(mergePort({ base, edited, fresh: parse('a(2)', moved, 'b(2)') })).toBe(
      parse('a(2)', 'mine()', 'b(2)'),
    )
  })

  test('is no conflict if each side has changed its own line, and one if both have added a line at one place', () => {
    const base = parse('a(1)', 'b(1)')
    expect(mergePort({ base, edited: parse('a(2)', 'b(1)'), fresh: parse('a(1)', 'b(3)') })).toBe(
      parse('a(2)', 'b(3)'),
    )
    expect(
      conflictsIn(
        mergePort({ base, edited: parse('a(1)', 'x()', 'b(1)'), fresh: parse('a(1)', 'y()', 'b(1)') }),
      ),
    ).toEqual([3])
  })

  test.each([[[]], [['mine()']]])(
    'stays deleted when it moves to another function, with %j in its place',
    (own) => {
      const helper = (...lines: string[]) =>
        `\n${parse(...lines).replace('export function parse', 'function afterParse')}`
      const fresh =
        parse('afterParse()') + helper('check()', moved, '// It is not translated, since it is new.')
      expect(mergePort({ base: parse(first), edited: parse(...own), fresh })).toBe(
        parse('afterParse()', ...own) + helper('check()'),
      )
    },
  )

  test('is a conflict if code has replaced it and its Python has changed', () => {
    expect(mergePort({ base: parse(first), edited: parse('mine()'), fresh: parse(second) })).toBe(
      `export function parse() {\n<<<<<<< edited\n  mine()\n||||||| before\n  ${first}\n=======\n  ${second}\n>>>>>>> tool\n}\n`,
    )
  })
})
