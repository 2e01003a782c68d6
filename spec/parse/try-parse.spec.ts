import { Action, ArgumentParser } from '../../lib'
import { observe, words } from '../support/parsing'

class Refuse extends Action {
  override call(parser: ArgumentParser) {
    parser.error('not today')
  }
}

describe.each([true, false])('with exit_on_error: %j', (exit_on_error) => {
  const parser = new ArgumentParser({ prog: 'tool', exit_on_error })
    .arg('--version', { action: 'version', version: '%(prog)s 1.0' })
    .arg('--old', { deprecated: true })
    .arg('--no', { action: Refuse })
    .command('run', { exit_on_error }, (run) => run.arg('n', { type: 'int' }))
  const attempt = (line: string) => {
    const { result, ...seen } = observe(() => parser.try_parse_args(words(line)))
    expect(seen).toEqual({ stdout: '', stderr: '' })
    return result
  }

  test('a good line gives the arguments and any warnings', () => {
    expect(attempt('--old x run 1')).toEqual({
      ok: true,
      args: { old: 'x', n: 1 },
      stderr: "tool: warning: option '--old' is deprecated\n",
    })
  })

  test('help and version have status 0 and no error', () => {
    expect(attempt('--version')).toStrictEqual({ ok: false, status: 0, stdout: 'tool 1.0\n', stderr: '' })
    expect(attempt('run -h')).toMatchObject({
      ok: false,
      status: 0,
      stdout: expect.stringMatching(/^usage: tool run/),
    })
  })

  test("an error comes with the failing parser's usage", () => {
    expect(attempt('run x')).toEqual({
      ok: false,
      status: 2,
      stdout: '',
      stderr: "usage: tool run [-h] n\ntool run: error: argument n: invalid int value: 'x'\n",
      error: expect.objectContaining({ code: 'invalid_value', value: 'x' }),
    })
    expect(attempt('--bad')).toMatchObject({ status: 2, error: { code: 'unrecognized_arguments' } })
    expect(attempt('--no x')).toMatchObject({ status: 2, error: { code: 'custom', message: 'not today' } })
  })

  test('the host is its own again afterwards', () => {
    attempt('--bad')
    expect(observe(() => parser.parse_args(['--version']))).toMatchObject({ status: 0, stdout: 'tool 1.0\n' })
  })
})

test('a line is not ok just because an overridden error returns', () => {
  const parser = Object.assign(new ArgumentParser(), { error() {} })
  expect(parser.try_parse_args(['--bad'])).toMatchObject({
    ok: false,
    status: 2,
    error: { extras: ['--bad'] },
  })
})

test('an override of error that rewords the message keeps the code', () => {
  class Polite extends ArgumentParser {
    override error(message: string) {
      super.error(`sorry: ${message}`)
    }
  }
  const result = new Polite().try_parse_args(['--bad'])
  expect(result).toMatchObject({
    stderr: expect.stringContaining('sorry'),
    error: { code: 'unrecognized_arguments' },
  })
})

test('output that a subclass sends to the real streams is captured too', () => {
  class Helpful extends ArgumentParser {
    override error() {
      this.print_help(process.stderr)
      this.exit(3)
    }
  }
  const parser = new Helpful({ prog: 'tool' })
  expect(observe(() => parser.try_parse_args(['x']))).toMatchObject({
    stderr: '',
    result: { ok: false, status: 3, stderr: parser.format_help() },
  })
})
