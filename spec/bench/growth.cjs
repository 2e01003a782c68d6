// One input of a given size in a fresh process: `node growth.cjs CASE SIZE` prints its time and memory.
const { writeFileSync } = require('node:fs')
const { ArgumentParser } = require('argrex')

const parser = (options) => new ArgumentParser({ prog: 'tool', ...options })
const list = (size, item) => Array.from({ length: size }, (_, index) => item(index))
const words = (size) => list(size, (index) => `w${index}`)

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
  'help for size / 100 options': (size) => () => {
    const tool = parser({ add_help: false })
    for (let index = 0; index < size / 100; index++) tool.add_argument(`--o${index}`, { help: 'some help' })
    return (tool.format_help().split('some help').length - 1) * 100
  },
  'wrapping one long word'(size) {
    const description = 'x'.repeat(size)
    return () => parser({ description, add_help: false }).format_help().replace(/[^x]+/g, '').length
  },
}

if (require.main === module) {
  const [name, size] = [process.argv[2], Number(process.argv[3])]
  const work = CASES[name](size)
  const start = performance.now()
  const count = work()
  const time = performance.now() - start
  if (count !== size) throw new Error(`${name} gave ${count}`)
  console.log(JSON.stringify([time, process.resourceUsage().maxRSS / 1024]))
}

module.exports = Object.keys(CASES)
