// Replays the port that docs/porting.md opens with. Its blocks have other languages than those of spec/manual, since
// they need Python.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/files'
import { describeWith } from '../support/programs'
import { workplace } from './command'

const { path, write, port } = workplace()
const page = readFileSync(join(ROOT, 'docs/porting.md'), 'utf8')
const block = (language: string) => new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'm').exec(page)![1]
const portAs = (line: string) =>
  port([...line.trim().split('argrex port ')[1].split(' '), '--python', 'python3.14'])

describeWith(['python3.14'], 'docs/porting.md', () => {
  test('shows the report and the module that come out, and its line for CI fails until the TODO is done', () => {
    write('ship.py', block('python'))
    const [line, ...report] = block('shell-session').split('\n')
    expect(portAs(line)).toEqual({ status: 0, stdout: '', stderr: report.join('\n') })
    expect(readFileSync(path('cli.ts'), 'utf8')).toBe(block('typescript'))
    expect(portAs(block('sh'))).toEqual({ status: 1, stdout: '', stderr: report.join('\n') })
  })
})
