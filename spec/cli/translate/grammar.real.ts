import { readFileSync } from 'node:fs'
import { join } from 'node:path'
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

    test('files, loops, objects, addresses and dates are translated alike', async () => {
      const { stubs } = await translateScript(tool('constructs.py'), { python })
      expect(stubs.map(({ name }) => name)).toEqual(['endless', 'twice'])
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
