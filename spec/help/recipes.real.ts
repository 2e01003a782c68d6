// Recipes that reach into argparse, on each flavour and on that very Python. recipes.py has their Python halves.
/* eslint-disable @typescript-eslint/no-explicit-any -- one text serves signatures that differ between versions */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Action, ArgumentParser, HelpFormatter, UsageGroup } from '../../lib'
import { python } from '../../lib/flavours/python'
import { output, ROOT, scratchFolder } from '../support/files'
import { observe } from '../support/parsing'
import { describeWith } from '../support/programs'

const argumentFile = scratchFolder().write('args', '-a\n')
const plain = (value: unknown) => JSON.parse(JSON.stringify(value, (_, each) => each ?? null))

function recipesFor(minor: number) {
  const argparse = python(minor)
  const { _SubParsersAction } = argparse

  function sample(
    Formatter: any = argparse.HelpFormatter,
    width = 200,
    Parser: any = argparse.ArgumentParser,
    options = {},
  ) {
    const formatter_class = ({ prog }: { prog: string }) => new Formatter({ prog, width })
    const parser: ArgumentParser = new Parser({ prog: 'p', formatter_class, ...options })
    parser.add_argument('file', { help: 'the input' })
    parser.add_argument('-s', '--size', { nargs: 2, type: 'int' })
    parser.add_argument('--hidden', { help: argparse.SUPPRESS })
    const group = parser.add_mutually_exclusive_group()
    group.add_argument('-a', { action: 'store_true' })
    group.add_argument('-b')
    return parser
  }
  const usages = (Formatter: new (options: any) => HelpFormatter) =>
    [200, 30].map((width) => sample(Formatter, width).format_usage())
  const upper = (parts: string[]) => parts.map((part) => part.toUpperCase())

  const recipes = {
    usage_text: () =>
      usages(
        class extends argparse.HelpFormatter {
          override _format_actions_usage(actions: Action[], groups: UsageGroup[]) {
            return super._format_actions_usage(actions, groups).toUpperCase()
          }
        },
      ),

    usage_parts() {
      class Listed extends argparse.HelpFormatter {
        override _get_actions_usage_parts(actions: Action[], groups: UsageGroup[]): string[] {
          return upper(super._get_actions_usage_parts<string[]>(actions, groups))
        }
      }
      class Split extends argparse.HelpFormatter {
        override _get_actions_usage_parts(actions: Action[], groups: UsageGroup[]): [string[], number] {
          const [parts, start] = super._get_actions_usage_parts(actions, groups)
          return [upper(parts), start]
        }
      }
      return usages(minor < 14 ? Listed : Split)
    },

    positionals_first: () =>
      usages(
        class extends argparse.HelpFormatter {
          override _format_usage(_usage: string | undefined, actions: Action[], groups: UsageGroup[]) {
            const rank = (action: Action) => Math.sign(action.option_strings.length)
            const ordered = actions.toSorted((a, b) => rank(a) - rank(b))
            if (minor < 13) return this._format_actions_usage(ordered, groups)
            return JSON.stringify(this._get_actions_usage_parts(ordered, groups))
          }
        },
      ),

    flat_commands() {
      class Flat extends argparse.HelpFormatter {
        override _format_action(action: Action): string {
          if (action.constructor === _SubParsersAction._ChoicesPseudoAction)
            return `  ${action.metavar} (${action.dest}): ${action.help}\n`
          if (!(action instanceof _SubParsersAction)) return super._format_action(action)
          return action
            ._get_subactions()
            .map((row) => this._format_action(row))
            .join('')
        }
      }
      const parser = sample(Flat)
      const commands = parser.add_subparsers({ title: 'commands' })
      commands.add_parser('run', { aliases: ['r'], help: 'run it' })
      commands._choices_actions.push(new commands._ChoicesPseudoAction('more', [], 'a plugin'))
      return parser.format_help()
    },

    remove_option() {
      const parser = sample()
      return ['--size', '-s', '--hidden'].map((name) => {
        parser._handle_conflict_resolve(undefined, [[name, parser._option_string_actions[name]]])
        return [parser.format_help(), parser.parse_known_args(['x', '--si=1'])[1]]
      })
    },

    add_container_actions() {
      const other = sample(undefined, undefined, undefined, { add_help: false })
      other.add_argument_group('extra', 'More.').add_argument('--deep')
      other.set_defaults({ kept_out: 1 })
      const parser = new argparse.ArgumentParser({ prog: 'q' })
      parser._add_container_actions(other)
      return [parser.format_help(), parser.parse_args(['x', '-a'])]
    },

    get_kwargs() {
      class Brief extends argparse._StoreAction {
        override _get_kwargs(): [string, unknown][] {
          return [['dest', this.dest]]
        }
      }
      const parser = sample()
      const size = parser._option_string_actions['-s']
      const names = [size, parser].map((holder) => holder._get_kwargs().map(([name]) => name))
      const copy = new (size.constructor as any)(Object.fromEntries(size._get_kwargs()))
      const fields = new argparse.Namespace({ a: 1, b: [2] })._get_kwargs()
      return [
        names,
        copy.option_strings,
        copy.nargs,
        fields,
        String(parser.add_argument('-z', { action: Brief })),
      ]
    },

    own_keywords() {
      class Dotted extends argparse.ArgumentParser {
        override _get_optional_kwargs(...args: any[]) {
          const found = super._get_optional_kwargs(...args)
          return { ...found, dest: `o.${found.dest}` }
        }
        override _get_positional_kwargs(dest: string, options: object) {
          return { ...super._get_positional_kwargs(dest, options), metavar: dest.toUpperCase() }
        }
        override _pop_action_class(options: object, fallback?: unknown) {
          const found = super._pop_action_class(options, fallback)
          return found === argparse._StoreAction ? argparse._AppendAction : found
        }
      }
      const parser = sample(undefined, undefined, Dotted)
      return [parser.format_usage(), parser.parse_args(['x', '-s', '1', '2', '-b', '3'])]
    },

    parse_steps() {
      const seen: unknown[] = []
      class Watched extends (argparse.ArgumentParser as any) {
        _parse_known_args(words: string[], namespace: object, ...rest: unknown[]) {
          seen.push([words, minor < 12 ? [] : rest]) // An override of the older signature does not look at it.
          return super._parse_known_args(
            words.map((word) => word.toLowerCase()),
            namespace,
            ...rest,
          )
        }
        _read_args_from_files(words: string[]) {
          return words.flatMap((word) => word.replace(/^@/, '').split(','))
        }
      }
      return [
        sample(undefined, undefined, Watched, { fromfile_prefix_chars: '@' }).parse_args(['X', '@-S,1,2']),
        seen,
      ]
    },
  }

  /** Of the methods that CPython has called, those that the same run does not call here. */
  function uncalled(methods: string[]) {
    const spies = methods.map((method) => {
      const [label, name] = method.split('.')
      let owner = (argparse as any)[label].prototype
      while (owner && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner)
      return owner && jest.spyOn(owner, name)
    })
    const parents = [new argparse.ArgumentParser({ add_help: false })]
    const parser = sample(undefined, undefined, undefined, {
      parents,
      fromfile_prefix_chars: '@',
      description: 'It.',
    })
    parser.add_argument('--old', { choices: ['x'], deprecated: true })
    parser.add_argument_group({ conflict_handler: 'resolve' }).add_argument('--hidden')
    parser.add_subparsers().add_parser('run', { help: 'run it' })
    expect(`${parser}${parser._actions[0]}`).toContain('_HelpAction')
    for (const line of [['-h'], [`@${argumentFile}`, '--ol', 'x', 'f', 'run', '-?']])
      observe(() => parser.parse_args(line))
    expect(() => parser.add_argument('-a')).toThrow('conflicting')
    sample(undefined, 30).format_usage()
    const left = methods.filter((_, index) => !spies[index]?.mock.calls.length)
    jest.restoreAllMocks()
    return left.map((method) => method.split('.')[1])
  }

  return { recipes, uncalled }
}

for (const minor of [8, 9, 10, 11, 12, 13, 14, 15]) {
  describeWith([`python3.${minor}`], `argrex/python3.${minor}`, () => {
    const { recipes, uncalled } = recipesFor(minor)
    let theirs: Record<string, any>
    beforeAll(() => {
      const env = { ...process.env, COLUMNS: '80', NO_COLOR: '1', FORCE_COLOR: '' }
      theirs = JSON.parse(output(`python3.${minor}`, [join(__dirname, 'recipes.py'), argumentFile], { env }))
    })

    test.each(Object.entries(recipes))('%s', (name, recipe) => expect(plain(recipe())).toEqual(theirs[name]))

    test('each method that CPython calls is called too, or the manual says that it is not', () => {
      const [called, listed] = readFileSync(join(ROOT, 'docs/overriding.md'), 'utf8').split(
        '## Methods that are not called',
      )
      const left = uncalled(theirs.called_methods)
      expect(theirs.called_methods.length).toBeGreaterThan(55)
      expect(left.filter((name) => !listed.includes(`\`${name}`))).toEqual([])
      const names: string[] = theirs.called_methods.map((method: string) => method.split('.')[1])
      expect(names.filter((name) => !left.includes(name) && !called.includes(`\`${name}`))).toEqual([])
    })
  })
}
