// A port that release 0.3.0 wrote, with its helpers inside it, has to keep compiling, running and checking.
import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { installBuilt } from '../support/entries'
import { output, ROOT, run } from '../support/files'
import { describeWith } from '../support/programs'
import { sectionOf, summaryOf, workplace } from './command'

const { folder, path, write, port } = workplace()
const stored = (name: string) => readFileSync(join(__dirname, 'released', name), 'utf8')
const check = (...words: string[]) =>
  port(['ship.py', '--python', 'python3.14', '-o', 'ship.mts', '--check', ...words])

describeWith(['python3.14'], 'a port of release 0.3.0', () => {
  beforeAll(() => {
    installBuilt(folder)
    for (const name of ['typescript', '@types'])
      symlinkSync(join(ROOT, 'node_modules', name), path(`node_modules/${name}`))
  })
  beforeEach(() => {
    write('ship.py', stored('ship.py'))
    write('ship.mts', stored('ship.ts.txt'))
  })

  test('compiles, and parses', () => {
    const options = [
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      '--types',
      'node',
      '--skipLibCheck',
    ]
    output(process.execPath, [path('node_modules/typescript/bin/tsc'), ...options, 'ship.mts'], {
      cwd: folder,
    })
    write(
      'main.mjs',
      "import { parser } from './ship.mjs'\nconsole.log(JSON.stringify(parser.parse_args()))\n",
    )
    const start = (line: string) => run(process.execPath, ['main.mjs', ...line.split(' ')], { cwd: folder })
    expect(JSON.parse(start('--listen :8_0 -D a=1 build ./x/').stdout)).toMatchObject({
      listen: ['localhost', 80],
      defines: { a: '1' },
      folder: 'x',
    })
    expect(start('--listen :0')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("'0' is no port"),
    })
  })

  test('agrees with its tool, and still has its stub to port', () => {
    const result = check()
    expect(result).toMatchObject({ status: 0 })
    expect(summaryOf(result)).toMatch(/ (\d+) of \1 lines agree/)
    expect(sectionOf(result, 'Left to port')).toContain('interface_')
    expect(check('--strict').status).toBe(1)
  })

  test('passes --strict once it has been finished', () => {
    const finished = stored('ship.ts.txt')
      .replace(/^\/\/ TODO.*\n(\/\/.*\n)*/gm, '')
      .replace("throw notPorted('interface_')", 'return _text.toLowerCase()')
    write('ship.mts', finished)
    expect(check('--strict')).toMatchObject({ status: 0 })
  })

  test('disagrees with a tool that has changed', () => {
    write('ship.py', stored('ship.py').replace('65536', '1024'))
    expect(check()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('The port disagrees with the tool'),
    })
  })
})
