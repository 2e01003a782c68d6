// Debian's tools, ported and not edited, refuse what the originals refuse, with the same text and status.
import { symlinkSync } from 'node:fs'
import { ROOT, run } from '../support/files'
import { describeWith } from '../support/programs'
import { workplace } from './command'

const { folder, path, write, port } = workplace()
const REFUSED = {
  '/usr/bin/autopep8': [
    '',
    '- a.py',
    '- -d',
    'a.py b.py',
    '-r a.py',
    '-i -d a.py',
    '--indent-size 0 a.py',
    '-j 2 a.py',
    '--range 4 3 a.py',
  ],
  '/usr/bin/yapf3': ['-l 1-2 a.py b.py', '-i', '-l 0-2 a.py', '-l 3-2 a.py'],
  '/usr/bin/pygmentize': ['-H bogus x', '-S default', '-S default -f html a.py', '-a x a.py', '-s a.py'],
}

describeWith(Object.keys(REFUSED), "Debian's tools", () => {
  beforeAll(() => {
    write('node_modules/.keep', '')
    symlinkSync(ROOT, path('node_modules/argrex'))
    write('main.mjs', "import { parse } from './cli.mjs'\nparse()")
  })

  test.each(Object.entries(REFUSED))('%s', (tool, lines) => {
    expect(port([tool, '-o', 'cli.mjs', '--force']).status).toBe(0)
    const options = { cwd: folder, env: { ...process.env, COLUMNS: '80' } }
    for (const line of lines) {
      const words = line.split(' ').filter(Boolean)
      const original = run(tool, words, options)
      expect(original.status).not.toBe(0)
      expect({ line, ...run(process.execPath, ['main.mjs', ...words], options) }).toEqual({
        line,
        ...original,
      })
    }
  })
})
