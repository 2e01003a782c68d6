import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { HELPERS, type HelperName } from '../../../lib/cli/write/helpers'
import { Linker } from '../../../lib/cli/write/linker'
import { output } from '../../support/files'
import { describeWith } from '../../support/programs'
import { runs } from '../../support/property'
import { checkGenerated } from './generated'
import { complaintsAbout, translateScript } from './harness'

const { seed, numRuns } = runs(80)
const tool = (name: string) => readFileSync(join(__dirname, name), 'utf8')

for (const minor of [8, 11, 14, 15]) {
  const python = `python3.${minor}`
  describeWith([python], python, () => {
    test('generated functions agree with their translations, which compile', async () => {
      expect(complaintsAbout([await checkGenerated(seed + minor, numRuns, python)])).toEqual([])
    })

    test('the same functions and defaults are translated, and compile', async () => {
      const ports = [
        await translateScript(tool('functions.py'), { python }),
        await translateScript(tool('machine.py'), { python, env: { TOKEN: 'hunter2-Secret' } }),
      ]
      expect(
        ports.map(({ stubs, tool, findings }) => [stubs.length, tool.findings.length + findings.length]),
      ).toEqual([
        [7, 6],
        [2, 7],
      ])
      expect(complaintsAbout(ports.map(({ text }) => text))).toEqual([])
    })
  })
}

function helpersFor(names: string[], isTyped: boolean) {
  const linker = new Linker(isTyped, 'argrex')
  for (const name of names) linker.helper(name as HelperName)
  return linker
}

test('each helper compiles, with just those that it is found to use', () => {
  const modules = Object.keys(HELPERS).map((name) => {
    const linker = helpersFor([name], true)
    if (/^(actionOf|exclude|orderSections)$/.test(name)) linker.imported('type ArgumentParser')
    return `${linker.importLines()}\n${linker.surround(`export { ${name} }`)}`
  })
  expect(complaintsAbout(modules)).toEqual([])
})

describeWith(['python3.14'], 'every character', () => {
  const METHODS = {
    title: 'title',
    capitalize: 'capitalize',
    casefold: 'casefold',
    isDigit: 'isdigit',
    isNumeric: 'isnumeric',
    isSpace: 'isspace',
    repr: '__repr__',
  }
  test.each(Object.entries(METHODS))('%s is as in Python', (name, method) => {
    const helper = new Function(helpersFor([name], false).surround(`return ${name}`))()
    const script = `import json, unicodedata
known = [chr(code) for code in range(0x30000) if unicodedata.category(chr(code)) not in ('Cn', 'Cs', 'Co')]
print(json.dumps([[each, each.${method}()] for each in known]))`
    const answers: [string, unknown][] = JSON.parse(output('python3.14', ['-c', script], { maxBuffer: 1e8 }))
    // The two may have different versions of Unicode.
    const isShared = (each: string) =>
      !/\p{Cn}/u.test(each + each.toUpperCase()) && each.toUpperCase().length > 0
    const wrong = answers.filter(([each, answer]) => isShared(each) && helper(each) !== answer)
    expect(wrong.filter(([each]) => !/[\u{a7cb}-\u{a7dc}ƛɤ]/u.test(each))).toEqual([])
  })
})
