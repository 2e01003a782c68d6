import fs, { chmodSync } from 'node:fs'
import { delimiter } from 'node:path'
import { commandOf } from '../../lib/cli/capture/launchers'
import { findTarget } from '../../lib/cli/capture/target'
import { scratchFolder } from '../support/files'

const { path, write } = scratchFolder()
const { env, platform } = process

function install(name: string, content: string | Buffer = '') {
  chmodSync(write(name, content), 0o755)
  return path(name)
}

afterEach(() => {
  process.env = env
  Object.defineProperty(process, 'platform', { value: platform })
  jest.restoreAllMocks()
})

test.each([
  ['#!/usr/bin/python3 -sE\n', ['/usr/bin/python3', '-sE']],
  [`#!/bin/sh\n'''exec' "/a b/python" -X utf8 "$0" "$@"\n' '''\n`, ['/a b/python', '-X', 'utf8']],
  ['MZ\0#!C:\\Python\\python.exe -E\r\nPK', ['C:\\Python\\python.exe', '-E']],
  ['MZ\0#!"C:\\Program Files\\python.exe" -E -s\n\r\nPK', ['C:\\Program Files\\python.exe', '-E', '-s']],
  ['MZ\0#!C:\\Zoë Smith\\python.exe\r\nPK', ['C:\\Zoë Smith\\python.exe']],
  ['MZ\0PK\0python.exe\x0a\0\0\0UVSC', [path('python.exe')]],
  ['MZ', []],
  [`MZ${'\x7f'.repeat(200)}`, []],
])('the launcher %j starts %j', (content, words) => {
  expect(commandOf(install('launcher', content))).toEqual(words)
})

describe('a shell script', () => {
  test.each([undefined, 'python3'])(
    'is named as one, with the module that it starts (--python %s)',
    (python) => {
      const target = install(
        'bin/ship',
        '#!/usr/bin/env bash\n# Starts it.\nexec "$PYTHON" -E -m ship.cli "$@"\n',
      )
      const message = `${target} is a shell script, not Python; name the module that it starts with -m, as in -m ship.cli`
      process.env = { PATH: path('bin') }
      expect(() => findTarget({ target, python })).toThrow(message)
      expect(() => findTarget({ target: 'ship', python })).toThrow(message)
    },
  )

  test('is run if it is Python too', () => {
    const target = install(
      'both',
      '#!/bin/sh\n# Finds a Python.\n""":"\nexec python3 "$0" "$@"\n"""\nimport argparse\n',
    )
    expect(findTarget({ target, python: 'python3' })).toEqual({ python: ['python3'], script: target })
  })
})

// Wine has no app execution aliases, so this stands in for one. spec/cli/launchers.real.ts has the rest of Windows.
describe('on Windows', () => {
  const alias = install('Microsoft/WindowsApps/python.exe')

  beforeEach(() => {
    Object.defineProperty(process, 'platform', { value: 'win32' })
    const { statSync } = fs
    jest.spyOn(fs, 'statSync').mockImplementation((file, options) => {
      if (file === alias) throw Object.assign(new Error('permission denied'), { code: 'EACCES' })
      return statSync(file, options)
    })
  })

  test('an app execution alias is a Python', () => {
    process.env = { PATH: path('Microsoft/WindowsApps') }
    expect(findTarget({ module: 'ship' }).python).toEqual([alias])
  })

  test('any other Python comes before the alias, even from a folder in quotes', () => {
    process.env = { PATH: [path('Microsoft/WindowsApps'), `"${path('Launcher')}"`].join(delimiter) }
    const other = install('Launcher/py.exe')
    expect(findTarget({ module: 'ship' }).python).toEqual([other])
  })
})
