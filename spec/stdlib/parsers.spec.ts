import { ArgumentParser } from '../../lib'
import { exclusive_group, find_action, find_command, named, order_sections, int } from '../../lib/stdlib'
import { describeWith } from '../support/programs'
import { askPython, PYTHON } from './oracle'

const REFERENCE = `
parser = argparse.ArgumentParser(prog='p', color=False)
late, early = parser.add_argument_group('late'), parser.add_argument_group('early')
early.add_argument('--c')
late.add_argument('--d')
group = parser.add_mutually_exclusive_group(required=True)
group.add_argument('-a')
group.add_argument('-b')
`

describeWith([PYTHON], 'a parser that is finished afterwards', () => {
  test('has the help of one that Python defines directly', () => {
    const parser = new ArgumentParser({ prog: 'p', color: false, exit_on_error: false })
      .group('early', (group) => group.arg('--c'))
      .group('late', (group) => group.arg('--d'))
      .arg('-a')
      .arg('-b')
    order_sections(parser, ['late', 'early'])
    exclusive_group(parser, ['-a', '-b'], true)
    const code = '[exec(a, scope) or scope["parser"].format_help() for scope in [{"argparse": argparse}]][0]'
    expect([{ value: parser.format_help() }]).toEqual(askPython([[code, [REFERENCE]]]))
    expect(() => parser.parse_args(['-a', '1', '-b', '2'])).toThrow('not allowed with argument -a')
  })
})

test('an argument and a command are found by their names', () => {
  const parser = new ArgumentParser({ prog: 'git' }).command('remote', (remote) =>
    remote.command('add', (add) => add.arg('url').arg('-f', '--fetch')),
  )
  const add = find_command(parser, 'remote', 'add')
  expect([add.prog, find_action(add, 'url').dest, find_action(add, '-f').dest]).toEqual([
    'git remote add',
    'url',
    'fetch',
  ])
  expect(() => find_command(parser, 'toString')).toThrow('the parser has no command toString')
  expect(() => find_action(parser, '-x')).toThrow('the parser has no argument -x')
})

test('an error shows the name that a type was given', () => {
  const parser = new ArgumentParser({ exit_on_error: false }).arg('n', { type: named('<lambda>', int) })
  expect(() => parser.parse_args(['x'])).toThrow("invalid <lambda> value: 'x'")
})
