// One input of a given size in a fresh process: `node growth.cjs CASE SIZE` prints its time and memory.
const { writeFileSync } = require('node:fs')
const { ArgumentParser } = require('argrex')
const { occurrences, rewrite_argv, shell_split, to_argv } = require('argrex/argv')
const { format_completion } = require('argrex/completion')
const { config_files, source_of } = require('argrex/config')
const { ArgumentParser: ToolParser } = require('argrex/tool')

const parser = (options) => new ArgumentParser({ prog: 'tool', ...options })
const list = (size, item) => Array.from({ length: size }, (_, index) => item(index))
const words = (size) => list(size, (index) => `w${index}`)

const withOptions = (count, target = parser()) =>
  words(count).reduce((each, _, index) => each.arg(`--o${index}-long`), target)

/** Each case prepares its input, and returns the work. That gives a count, which must equal the size. */
const CASES = {
  '--set=x with append'(size) {
    const tokens = list(size, (index) => `--set=${index}`)
    return () => parser().arg('--set', { action: 'append' }).parse_args(tokens).set.length
  },
  "one '*' positional"(size) {
    const tokens = words(size)
    return () => parser().arg('all', { nargs: '*' }).parse_args(tokens).all.length
  },
  'ranges with a huge bound'(size) {
    const tokens = words(size + 1).with(size / 2, '-r')
    return () => {
      const { a, r } = parser()
        .arg('a', { nargs: [1, 1e9] })
        .arg('-r', { nargs: [2, 1e9] })
        .parse_args(tokens)
      return a.length + r.length
    }
  },
  'unknown options'(size) {
    const tokens = list(size, (index) => `--u${index}`)
    return () => parser().arg('--known').parse_known_args(tokens)[1].length
  },
  'one long cluster'(size) {
    const tokens = [`-${'v'.repeat(size)}`]
    return () => parser().arg('-v', { action: 'count' }).parse_args(tokens).v
  },
  'options between positionals'(size) {
    const tokens = list(size, (index) => (index % 2 ? '-v' : `w${index}`))
    return () => {
      const [{ v, all }, extras] = parser()
        .arg('-v', { action: 'count' })
        .arg('all', { nargs: '*' })
        .parse_known_args(tokens)
      return v + all.length + extras.length
    }
  },
  'the same, intermixed'(size) {
    const tokens = list(size, (index) => (index % 2 ? '-v' : `w${index}`))
    return () => {
      const { v, all } = parser()
        .arg('-v', { action: 'count' })
        .arg('all', { nargs: '*' })
        .parse_intermixed_args(tokens)
      return v + all.length
    }
  },
  'an @file'(size) {
    writeFileSync('arguments.txt', words(size).join('\n'))
    return () =>
      parser({ fromfile_prefix_chars: '@' }).arg('all', { nargs: '*' }).parse_args(['@arguments.txt']).all
        .length
  },
  'help for n / 100 options': (size) => () => {
    const tool = parser({ add_help: false })
    for (let index = 0; index < size / 100; index++) tool.add_argument(`--o${index}`, { help: 'some help' })
    return (tool.format_help().split('some help').length - 1) * 100
  },
  'explain: options and a long positional'(size) {
    const tokens = list(size, (index) => (index < size / 2 ? '-v' : `w${index}`))
    return () => {
      const text = String(parser().arg('-v', { action: 'count' }).arg('all', { nargs: '*' }).explain(tokens))
      return (text.split('\n').length - 3) * 2
    }
  },
  'explain: one long cluster'(size) {
    const tokens = [`-${'v'.repeat(size)}`]
    return () => String(parser().arg('-v', { action: 'count' }).explain(tokens)).split('\n').length - 2
  },
  'an ambiguous abbreviation, repeated'(size) {
    const tool = withOptions(200).arg('rest', { nargs: '...' })
    const tokens = list(size, (index) => (index ? '--o' : 'x'))
    return () => tool.parse_args(tokens).rest.length
  },
  ...Object.fromEntries(
    [30, 300].map((options) => [
      `an ambiguous name with n values, among ${options} options`,
      (size) => {
        const tool = list(options, (index) => `--name-${index}`).reduce(
          (each, name) => each.arg(name),
          parser({ usage: '' }),
        )
        const tokens = list(size, (index) => `--nam=${index}`)
        return () => tool.try_parse_args(tokens).error.code === 'ambiguous_option' && tokens.length
      },
    ]),
  ),
  "a child's command line"(size) {
    const tokens = words(size + 1)
    return () =>
      parser().arg('script').arg('rest', { nargs: '*', forward: true }).parse_args(tokens).rest.length
  },
  'to_argv for a list'(size) {
    const tag = words(size)
    return () =>
      to_argv(parser().arg('--tag', { action: 'append' }), { tag }).filter((token) => /w\d/.test(token))
        .length
  },
  'source_of for each of n / 50 dests'(size) {
    const args = withOptions(size / 50).parse_args([])
    return () => Object.keys(args).filter((dest) => source_of(args, dest).kind === 'default').length * 50
  },
  'an exclusive group of n / 50, filled from config'(size) {
    const names = list(size / 50, (index) => `o${index}`)
    const config = Object.fromEntries(names.map((name) => [name, name === names.at(-1)]))
    const tool = parser({ config }).exclusive((one) =>
      names.reduce((each, name) => each.arg(`--${name}`, { action: 'store_true', default: 'unset' }), one),
    )
    return () => Object.values(tool.parse_args([])).filter((value) => value !== 'unset').length * 50
  },
  'a wrapper with n / 100 @files'(size) {
    const tokens = list(size / 100, (index) => `@part${index % 50}.txt`)
    for (const token of tokens.slice(0, 50)) writeFileSync(token.slice(1), '-v\n'.repeat(100))
    return () =>
      parser({ fromfile_prefix_chars: '@' }).arg('-v', { action: 'count' }).parse_wrapper_args(tokens)[0].v
  },
  'reserving, with a huge fixed count'(size) {
    const tool = parser({ reserve_positionals: true, usage: '' }).arg('-p', { nargs: 1e7 }).arg('file')
    return () => tool.try_parse_args(list(size, () => '-p')).error.given + 1
  },
  'reserving among many options'(size) {
    const tool = parser({ reserve_positionals: true })
      .arg('-t', { nargs: '+', action: 'append' })
      .arg('pair', { nargs: 2 })
    const tokens = list(size, (index) => (index % 4 ? 'w' : '-t'))
    return () => tool.parse_args(tokens).t.length * 4
  },
  'n / 10 values among as many choices'(size) {
    const choices = words(size / 10)
    return () => parser().arg('all', { nargs: '*', choices }).parse_args(choices).all.length * 10
  },
  'n / 100 options, each abbreviated': (size) => () =>
    Object.values(withOptions(size / 100).parse_args(list(size / 100, (index) => `--o${index}-=1`))).filter(
      Boolean,
    ).length * 100,
  'n / 100 exclusive groups': (size) => () => {
    const tool = parser()
    for (let index = 0; index < size / 100; index++)
      tool.exclusive((one) => one.arg(`--a${index}`).arg(`--b${index}`))
    return (
      Object.values(tool.parse_args(list(size / 100, (index) => `--a${index}=1`))).filter(Boolean).length *
      100
    )
  },
  'completion for a group of n / 100': (size) => () => {
    const script = format_completion(
      parser().exclusive((one) => withOptions(size / 100, one)),
      'bash',
    )
    return script.length < 10_000 + size ? script.match(/-long/g).length * 100 : 0
  },
  'a suggestion for a word of n / 10'(size) {
    const choice = 'ab'.repeat(size / 20)
    const tool = parser({ suggest_on_error: true }).arg('x', { choices: [choice], metavar: 'X' })
    return () =>
      tool.try_parse_args([`${choice.slice(0, 50)}c${choice.slice(51)}`]).error.suggestion.length * 10
  },
  'n / 10 discarded ranges': (size) => () => {
    let count = 0
    while (count < size / 10)
      count += parser()
        .arg('x', { nargs: [1, count + 1] })
        .parse_args(['a']).x.length
    return count * 10
  },
  ...Object.fromEntries(
    Object.entries({
      ini: (items) => `tag =\n  ${items.join('\n  ')}`,
      json: (items) => `{"tag": [${items}]}`,
      toml: (items) => `tag = [${items}]`,
    }).map(([format, write]) => [
      `a config file in ${format}`,
      (size) => {
        writeFileSync(`config.${format}`, write(list(size, (index) => `${index}.5`)))
        const config = config_files({ paths: [`config.${format}`] })
        return () => parser({ config }).arg('--tag', { nargs: '*' }).parse_args([]).tag.length
      },
    ]),
  ),
  'a type for each slot'(size) {
    const tokens = list(size, String)
    return () =>
      parser()
        .arg('all', { nargs: '+', type: ['str', 'int'] })
        .parse_args(tokens).all.length
  },
  'values in groups, before a last positional'(size) {
    const tokens = words(size + 1)
    return () =>
      parser().arg('pairs', { nargs: '+', in_groups_of: 2 }).arg('last').parse_args(tokens).pairs.length * 2
  },
  'many uses of a terminator'(size) {
    const tokens = list(size, (index) => ['--exec', 'ls', '-l', ';'][index % 4])
    const options = { nargs: '+', terminator: ';', action: 'append' }
    return () => parser().arg('--exec', options).parse_args(tokens).exec.length * 4
  },
  'options among the values of a subcommand in argrex/tool'(size) {
    const tokens = ['cp', ...list(size, (index) => (index % 2 ? '-v' : `w${index}`))]
    const tool = new ToolParser().command('cp', (cp) =>
      cp.arg('-v', { action: 'count' }).arg('all', { nargs: '+' }),
    )
    return () => tool.parse_args(tokens).all.length * 2
  },
  'joined values among forwarded options'(size) {
    const tokens = list(size, (index) => (index % 2 ? `-isystem${index}` : `-f${index}`))
    const tool = parser()
      .arg('-isystem', { joined: true, action: 'append' })
      .arg('rest', { nargs: '*', forward: 'unknown' })
    return () => tool.parse_args(tokens).rest.length * 2
  },
  'occurrences and rewrite_argv'(size) {
    const tokens = list(size, (index) => `--set=${index}`)
    return () => {
      const args = parser().arg('--set').parse_args(tokens)
      return Math.min(occurrences(args).length, rewrite_argv(args, () => undefined).length)
    }
  },
  'shell_split on quoted words'(size) {
    const text = list(size, (index) => `'w ${index}'`).join(' ')
    return () => shell_split(text).length
  },
  'n / 10 before_run hooks that add a field'(size) {
    const tool = parser().set_handler((args) => ({ fields: Object.keys(args).length }))
    for (let index = 0; index < size / 10; index++) tool.before_run(() => ({ [`f${index}`]: index }))
    return async () => (await tool.try_parse_and_run([])).value.fields * 10
  },
  'n / 50 abbreviated keys in the ConfigArgParse dialect'(size) {
    writeFileSync('tool.conf', list(size / 50, (index) => `o${index}-lo = x`).join('\n'))
    const config = config_files({ paths: ['tool.conf'], dialect: 'configargparse' })
    const tool = withOptions(size / 50, parser({ config }))
    return () => Object.values(tool.parse_args([])).filter(Boolean).length * 50
  },
  'help in argrex/tool for n / 100 options with defaults'(size) {
    const tool = new ToolParser({ prog: 'tool' })
    for (let index = 0; index < size / 100; index++)
      tool.add_argument(`--o${index}`, { default: 'x', help: 'h' })
    return () => tool.format_help().match(/default:/g).length * 100
  },
  'help with n / 100 command headings'(size) {
    const tool = parser()
    for (let index = 0; index < size / 100; index++)
      tool.command(`c${index}`, { help: 'h', group: `heading${index}` })
    return () => tool.format_help().match(/heading/g).length * 100
  },
  'wrapping one long word'(size) {
    const description = 'x'.repeat(size)
    return () => parser({ description, add_help: false }).format_help().replace(/[^x]+/g, '').length
  },
}

async function measure(name, size) {
  const work = CASES[name](size)
  const start = performance.now()
  const count = await work()
  const time = performance.now() - start
  if (count !== size) throw new Error(`${name} gave ${count}`)
  console.log(JSON.stringify([time, process.resourceUsage().maxRSS / 1024]))
}

if (require.main === module) measure(process.argv[2], Number(process.argv[3]))

module.exports = Object.keys(CASES)
