// One measurement in a fresh process: `node measure.cjs WORKLOAD LIBRARY` prints a time, or fails.
const { COMMANDS, EXPECTED, MANY_OPTIONS, TOKENS } = require('./workloads.cjs')

const [workload, name] = process.argv.slice(2)
const adapter = require('./libraries.cjs')[name]
const specifier = adapter.package ?? name
const specifiers = [specifier, adapter.beside ?? []].flat()
const now = () => Number(process.hrtime.bigint()) / 1e6

function check(result) {
  const seen = adapter.summarise(result)
  if (seen !== EXPECTED) throw new Error(`${name} parsed ${seen}`)
}

function checkHelp(text) {
  if (!MANY_OPTIONS.every((option) => text.includes(`--${option.name}`)))
    throw new Error(`${name} left out help`)
}

function timeOnce(work, verify) {
  const start = now()
  const result = work()
  const time = now() - start
  verify(result)
  return time
}

/** Some libraries parse asynchronously. The others are not made to wait. */
async function timeStart(start, [library]) {
  let result = adapter.define(library)(TOKENS)
  if (result instanceof Promise) result = await result
  const time = now() - start
  check(result)
  return time
}

const WORKLOADS = {
  require: () =>
    timeStart(
      now(),
      specifiers.map((each) => require(each)),
    ),
  async import() {
    await import('./empty.mjs') // A program that uses `import` has already started Node's module loader.
    return timeStart(now(), await Promise.all(specifiers.map((each) => import(each))))
  },
  warm() {
    const parse = adapter.define(require(specifier))
    const repeat = (duration) => {
      let [count, result] = [0]
      const start = now()
      for (; now() - start < duration; count += 50)
        for (let turn = 0; turn < 50; turn++) result = parse(TOKENS)
      const microseconds = ((now() - start) / count) * 1000
      check(result)
      return microseconds
    }
    repeat(300)
    return repeat(200)
  },
  tree: () => timeOnce(() => adapter.tree(require(specifier))([COMMANDS[50], ...TOKENS]), check),
  help: () => timeOnce(() => adapter.help(require(specifier)), checkHelp),
}

now()
Promise.resolve(WORKLOADS[workload]()).then(console.log)
