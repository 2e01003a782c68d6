import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { createInterface } from 'node:readline'

/** Starts CPython for the calling test file. Returns a function that asks it one of answer.py's questions. */
export function useCPython() {
  const server = spawn(process.execPath, [join(__dirname, 'server.mjs')], {
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  const answers = createInterface({ input: server.stdout })[Symbol.asyncIterator]()
  afterAll(() => void server.stdin.end())
  return async (...question: unknown[]) => {
    server.stdin.write(`${JSON.stringify(question)}\n`)
    const { value, done } = await answers.next()
    if (done) throw new Error('CPython has stopped')
    return JSON.parse(value)
  }
}
