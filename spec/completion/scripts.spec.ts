import { ArgumentParser, SUPPRESS } from '../../lib'
import { CompletionAction, format_completion, type Shell } from '../../lib/completion'
import { tool } from '../support/parsing'
import { sample } from '../support/samples'
import { answering, cloud, other } from './parsers'

const SHELLS: Shell[] = ['bash', 'zsh', 'fish', 'powershell', 'nushell']

test.each(SHELLS)('nothing hidden is in the %s script', (shell) => {
  expect(
    format_completion(answering(sample()), shell) + format_completion(answering(other()), shell),
  ).not.toContain('secret')
})

test('an unknown shell gets the known ones', () => {
  expect(() => format_completion(sample(), 'csh' as Shell)).toThrow(
    new TypeError("unknown shell 'csh'; use one of bash, zsh, fish, powershell, nushell"),
  )
})

test('a prog that nushell cannot name is refused', () => {
  expect(() => format_completion(answering(cloud('c#')), 'nushell')).toThrow("no command names such as 'c#'")
})

describe('CompletionAction', () => {
  const parser = new ArgumentParser({ prog: 'tool' })
    .arg('--completion', { action: CompletionAction, global: true })
    .arg('--needed', { required: true })
    .command('run')

  test.each([[['--completion', 'zsh']], [['run', '--completion=zsh']]])(
    '%j prints the whole script',
    (line) => {
      const stdout = format_completion(parser, 'zsh')
      expect(parser.try_parse_args(line)).toEqual({ ok: false, status: 0, stdout, stderr: '' })
    },
  )

  test('an unknown shell is a usage error', () => {
    expect(parser.try_parse_args(['--completion', 'csh']).stderr).toContain(
      "invalid choice: 'csh' (choose from 'bash', 'zsh', 'fish', 'powershell', 'nushell')",
    )
  })

  test('leaves nothing in the result', () => {
    expect({ ...parser.parse_args(['--needed', 'x']) }).toStrictEqual({ needed: 'x' })
  })
})

test('the script grows in step with an exclusive group', () => {
  const size = (count: number) => {
    const parser = tool()
    const group = parser.add_mutually_exclusive_group()
    for (let at = 0; at < count; at++) group.add_argument(`--option${at}`)
    return format_completion(parser, 'bash').length
  }
  expect(size(2000)).toBeLessThan(2.2 * size(1000))
})

test.each([
  ['files'],
  [[]],
  [{ command: [] }],
  [{ command: 'ls' }],
  [{ extensions: ['ts'] }],
  [['file', 'none']],
])('the hint %j is refused', (complete) => expect(() => tool([['-x', { complete }]])).toThrow(TypeError))

describe('a script that has to ask the tool', () => {
  const advice = "add .arg('--completion', { action: CompletionAction }) to the top parser"

  test.each(SHELLS)('is refused for %s if it cannot', (shell) => {
    expect(() => format_completion(cloud(), shell)).toThrow(
      new TypeError(`format_completion: the ${shell} script has to ask the tool; ${advice}`),
    )
  })

  test('is not needed for static hints, or for a hidden argument', () => {
    const parser = sample().arg('--rare', { complete: () => [], help: SUPPRESS })
    expect(format_completion(parser, 'bash')).not.toContain('ARGREX_LINE')
    expect(() => format_completion(parser, 'nushell')).toThrow(advice)
  })

  test('finds the action in a subcommand, unless a positional would have to be given', () => {
    const add = (parser: ArgumentParser) =>
      parser.command('setup', (setup) => setup.arg('shell', { action: CompletionAction }))
    expect(format_completion(add(tool()), 'nushell')).toContain('"setup" "nushell"')
    expect(() => format_completion(add(tool([['site']])), 'nushell')).toThrow(advice)
  })

  test("needs its shell among the action's choices", () => {
    const parser = tool().arg('--completion', { action: CompletionAction, choices: ['bash'] })
    expect(() => format_completion(parser, 'nushell')).toThrow("add 'nushell' to the choices")
  })
})
