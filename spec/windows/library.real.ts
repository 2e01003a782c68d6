// Wherever Python has an answer, Windows' own Python is the oracle.
import { readdirSync, readFileSync } from 'node:fs'
import { describeOnWindows, windowsPath, windowsProject } from './wine'

const project = windowsProject()
project.write('d/a.txt', 'text')

describeOnWindows('the library', () => {
  test('FileType accepts and refuses what Python does, in its words', () => {
    const names = ['d', 'd\\', 'C:\\', 'nul', 'NUL', 'd\\nul', 'd\\A.TXT', 'no\\file', '*.txt', 'Q:\\x', '']
    const cases = JSON.stringify(['r', 'a', 'x'].flatMap((mode) => names.map((name) => [mode, name])))
    const wanted = project.python(`
import argparse, json
def attempt(mode, name):
    try:
        argparse.FileType(mode)(name).close()
    except argparse.ArgumentTypeError as error:
        return f"argument file: {error}"
print(json.dumps([attempt(*case) for case in ${cases}]))`)
    const seen = project.node(`
      import { ArgumentParser, FileType } from 'argrex'
      const attempt = ([mode, name]) =>
        new ArgumentParser().arg('file', { type: new FileType(mode) }).try_parse_args([name]).error?.message
      console.log(JSON.stringify(${cases}.map(attempt)))`)
    expect(wanted[0]).toBe("argument file: can't open 'd': [Errno 13] Permission denied: 'd'")
    expect(seen).toEqual(wanted)
  })

  test('FileType writes to nul without making a file, and empties a file only once the line has parsed', () => {
    project.write('kept.txt', 'old')
    project.write('out.txt', 'old text')
    const seen = project.node(`
      import { finished } from 'node:stream/promises'
      import { ArgumentParser, FileType } from 'argrex'
      const parser = new ArgumentParser().arg('files', { nargs: '+', type: new FileType('w') })
      for (const file of parser.parse_args(['nul', 'out.txt']).files) await finished(file.end('new'))
      console.log(JSON.stringify([['kept.txt', '--typo'], ['d']].map((line) => parser.try_parse_args(line).status)))`)
    expect(seen).toEqual([2, 2])
    expect(readdirSync(project.folder)).not.toContain('nul')
    expect(readFileSync(project.path('out.txt'), 'utf8')).toBe('new')
    expect(readFileSync(project.path('kept.txt'), 'utf8')).toBe('old')
  })

  test('@files are read as Python reads them', () => {
    project.write('d/line.txt', '--name\r\nC:\\my data\\x\r\n')
    const lines = JSON.stringify(['@D\\Line.txt', '@nul', '@d', '@*.txt'])
    const wanted = project.python(`
import argparse, json
parser = argparse.ArgumentParser(fromfile_prefix_chars="@", exit_on_error=False)
parser.add_argument("--name", default="none")
def attempt(word):
    try:
        return parser.parse_args([word]).name
    except argparse.ArgumentError as error:
        return str(error)
print(json.dumps([attempt(word) for word in ${lines}]))`)
    const seen = project.node(`
      import { ArgumentParser } from 'argrex'
      const parser = new ArgumentParser({ fromfile_prefix_chars: '@' }).arg('--name', { default: 'none' })
      const results = ${lines}.map((word) => parser.try_parse_args([word]))
      console.log(JSON.stringify(results.map(({ args, error }) => args?.name ?? error.message)))`)
    expect(wanted.slice(0, 2)).toEqual(['C:\\my data\\x', 'none'])
    expect(seen).toEqual(wanted)
  })

  test('~ in a config path is the profile, whatever HOME says, and the case of a variable does not matter', () => {
    project.write('profile/tool.ini', 'name = profile\r\n')
    project.write('home/tool.ini', 'name = home\r\n')
    // Wine sets both variables itself, so the program changes them.
    const seen = project.node(
      `import { ArgumentParser } from 'argrex'
      import { config_files } from 'argrex/config'
      Object.assign(process.env, { HOME: 'home', USERPROFILE: 'profile' })
      const parser = new ArgumentParser({ env_prefix: 'TOOL_', config: config_files({ paths: ['~\\\\tool.ini'] }) })
      console.log(JSON.stringify(parser.arg('--name').arg('--port').parse_args([])))`,
      { Tool_Port: '80' },
    )
    expect(seen).toEqual({ name: 'profile', port: '80' })
  })

  test('a pattern in the ConfigArgParse dialect ends with the file that is last in glob', () => {
    for (const name of ['A.CONF', 'b.conf', 'C.Conf', 'd.txt']) project.write(`etc/${name}`, `name = ${name}`)
    const folder = windowsPath(project.folder)
    const patterns = JSON.stringify([
      'etc/a*.conf',
      'etc\\*.conf',
      'E?C\\[a-b].conf',
      'Z:etc\\?.TXT',
      `\\\\?\\${folder}\\etc\\*.conf`,
    ])
    const wanted = project.python(`
import glob, json, os
print(json.dumps([os.path.basename(glob.glob(each)[-1]) for each in ${patterns}]))`)
    const seen = project.node(`
      import { ArgumentParser } from 'argrex'
      import { config_files } from 'argrex/config'
      const read = (path) =>
        new ArgumentParser({ config: config_files({ paths: [path], dialect: 'configargparse' }) }).arg('--name').parse_args([]).name
      console.log(JSON.stringify(${patterns}.map(read)))`)
    expect(wanted).toEqual(['A.CONF', 'C.Conf', 'b.conf', 'd.txt', 'C.Conf'])
    expect(seen).toEqual(wanted)
  })

  test('a tool has its name, its arguments, its output and its status', () => {
    project.write(
      'bin/ship.mjs',
      `import { ArgumentParser } from 'argrex'
      console.log(new ArgumentParser().arg('name', { help: 'größe ✓' }).parse_args().name)`,
    )
    const ship = (...args: string[]) => project.start(['node', 'bin\\ship.mjs', ...args])
    expect(ship('größe "✓" \\')).toEqual({ status: 0, stdout: 'größe "✓" \\\n', stderr: '' })
    expect(ship('-h').stdout).toMatch(/^usage: ship\.mjs \[-h\] name\n[^]* größe ✓\n/)
    expect(ship()).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('ship.mjs: error: the following'),
    })
  })
})
