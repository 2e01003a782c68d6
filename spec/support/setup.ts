// Every test starts at 80 columns and without colour, whatever terminal runs it.
beforeEach(() => {
  process.env.COLUMNS = '80'
  process.env.NO_COLOR = '1'
  delete process.env.FORCE_COLOR
  delete process.env.PYTHON_COLORS
})

// The real `process.exit` would end jest with no test named. Code under test may catch this error, so it is kept too.
const exits: Error[] = []

process.exit = (status) => {
  const error = new Error(`process.exit(${status ?? ''}) was called, and the test had not replaced it`)
  exits.push(error)
  throw error
}

function failOnExit() {
  const [first] = exits.splice(0)
  if (first) throw first
}

afterEach(failOnExit)
afterAll(failOnExit)
