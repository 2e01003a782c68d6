// Uses every entry point, and prints what a bundler could corrupt: help, errors, config, pages and shell scripts.
// bundlers.real.ts puts the imports in front of it, and gives it `entries`, which has each module by its name.
/* global entries */

const { config_files, config_schema, format_config, format_sources } = entries['argrex/config']
const { CompletionAction, format_completion } = entries['argrex/completion']
const { describe_parser, format_man, format_markdown } = entries['argrex/docs']
const { shell_join, to_argv } = entries['argrex/argv']
const { dedent, format, int } = entries['argrex/stdlib']

function define({ ArgumentParser, BooleanOptionalAction }) {
  return new ArgumentParser({
    prog: 'ship',
    description: 'Ships a build, with a description that is long enough to be wrapped onto a second line.',
    environ: {},
    config: config_files({ paths: ['ship.toml'] }),
  })
    .arg('-s', '--size', { nargs: [2, 3], type: 'int', metavar: '数', help: 'a list' })
    .arg('--jobs', { type: 'int', env: 'JOBS', default: 1, help: 'how many (default: %(default)s)' })
    .arg('--crop', { nargs: [1, 2], type: ['int', { choices: ['px', 'pt'] }] })
    .arg('--mode', { choices: ['fast', 'safe'] })
    .arg('--color', { action: BooleanOptionalAction })
    .arg('--completion', { action: CompletionAction })
    .subcommands({ dest: 'command' })
    .command('deploy', { help: 'send it' }, (deploy) => deploy.arg('files', { nargs: '+', complete: 'file' }))
}

function show(parser, ...words) {
  const { args, stdout, stderr } = parser.try_parse_args(words)
  console.log(args ? String(args) : stdout + stderr)
}

for (const [name, library] of Object.entries(entries)) {
  console.log(name, Object.keys(library).sort().join())
  if (!library.ArgumentParser) continue
  const parser = define(library)
  console.log(parser instanceof entries.argrex.ArgumentParser, parser.constructor.name)
  for (const line of ['-h', 'deploy -h', '-s 1', '--mode slow', '--jobs x', '--typo', 'deploy', 'deploy a'])
    show(parser, ...line.split(' '))
  const environ = { JOBS: 'many' }
  show(new library.ArgumentParser({ prog: 'ship', environ }).arg('--jobs', { type: 'int', env: 'JOBS' }))
}

const parser = define(entries.argrex)
const args = parser.parse_args(['-s', '1', '2', '--color', 'deploy', 'a b'])
console.log(format_sources(args), shell_join(to_argv(parser, args)))
console.log(String(parser.explain(['--mode', 'fast', 'deploy', 'a'])))
console.log(format_markdown(parser), format_man(parser), JSON.stringify(describe_parser(parser)))
console.log(format_config(parser, { format: 'toml' }), JSON.stringify(config_schema(parser)))
console.log(dedent('  a\n    b\n'), format(int(' 1_234 '), '>8,'))
for (const shell of ['bash', 'zsh', 'fish', 'powershell', 'nushell'])
  console.log(format_completion(parser, shell))
