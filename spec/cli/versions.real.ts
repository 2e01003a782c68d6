// A port on each Python: the text agrees, and what is left is a named rule.
import { join } from 'node:path'
import { output } from '../support/files'
import { describeWith } from '../support/programs'
import { sectionOf, summaryOf, workplace } from './command'

const { port, portScript } = workplace()
const tool = (name: string) => join(__dirname, 'tools', name)
const NUMBER = 'a number such as -1e3'
const OLD = [NUMBER, 'a second --', 'a -- before a subcommand', 'is given nothing', 'given its default']

for (const [version, rules] of Object.entries({
  '3.8': OLD,
  '3.11': OLD,
  '3.12': [NUMBER],
  '3.13': [NUMBER],
  '3.14': [],
  '3.15': [],
})) {
  const python = ['--python', `python${version}`]
  describeWith([python[1]], `Python ${version}`, () => {
    test('the rules that it has are shown, and nothing else differs', () => {
      const result = port([tool('rules.py'), ...python])
      expect([result.status, sectionOf(result, 'The port disagrees')]).toEqual([0, ''])
      expect(result.stdout).toContain(`from 'argrex/python${version}'`)
      expect(summaryOf(result)).not.toContain('help')
      expect(OLD.filter((rule) => sectionOf(result, 'Due to the version').includes(rule))).toEqual(rules)
    })

    test('a tool with everything is ported', () => {
      const result = port([tool('everything.py'), ...python])
      expect([result.status, sectionOf(result, 'The port disagrees')]).toEqual([0, ''])
    })

    test('a module has the name that Python gives it', () => {
      const [, prog] = /^usage: (.*?) \[/.exec(output(python[1], ['-m', 'zipfile', '--help']))!
      expect(port(['-m', 'zipfile', ...python]).stdout).toContain(`prog: '${prog}'`)
    })
  })
}

describeWith(['python3.11', 'python3.14'], 'what is not due to the version', () => {
  test('--latest imports plain argrex, and says what that changes', () => {
    const result = port([tool('rules.py'), '--python', 'python3.11', '--latest'])
    expect([result.status, result.stdout]).toEqual([0, expect.stringContaining("from 'argrex'\n")])
    expect(sectionOf(result, 'Due to the version')).toMatch(
      /imports plain 'argrex'.*\n.*\$ rules numbers --help/,
    )
  })

  test('a patched method', () => {
    const source = `argparse.ArgumentParser._check_value = lambda *_: None
p = argparse.ArgumentParser(); p.add_argument('--x', choices=['a']); p.add_argument('rest', nargs='*'); p.parse_args()`
    const result = portScript(source, '--python', 'python3.11')
    expect([result.status, sectionOf(result, 'The port disagrees')]).toEqual([
      1,
      expect.stringContaining('invalid choice'),
    ])
    expect(sectionOf(result, 'Due to the version')).not.toContain('invalid choice')
  })

  test('wide characters', () => {
    const result = portScript(
      "argparse.ArgumentParser(description='日本語 ' * 30).parse_args()",
      '--python',
      'python3.14',
    )
    expect([result.status, summaryOf(result)]).toEqual([1, expect.stringMatching(/1 help text disagrees$/)])
    expect(result.stderr).not.toContain('version')
  })
})
