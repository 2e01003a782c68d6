import { spawn, type ChildProcessByStdio } from 'node:child_process'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import type { Readable, Writable } from 'node:stream'

/** Starts CPython for the calling test file. Returns a function that asks it one of answer.py's questions. */
export const useCPython = () => useServer(process.execPath, 'server.mjs')

/** The same for an installed Python and the questions of versions.py. */
export const useVersion = (minor: number) => useServer(`python3.${minor}`, 'versions.py')

function useServer(program: string, script: string) {
  let server: ChildProcessByStdio<Writable, Readable, null>
  let answers: AsyncIterator<string>
  beforeAll(() => {
    server = spawn(program, [join(__dirname, script)], { stdio: ['pipe', 'pipe', 'inherit'] })
    answers = createInterface({ input: server.stdout })[Symbol.asyncIterator]()
  })
  afterAll(() => void server.stdin.end())
  return async (...question: unknown[]) => {
    server.stdin.write(`${JSON.stringify(question)}\n`)
    const { value, done } = await answers.next()
    if (done) throw new Error('CPython has stopped')
    return JSON.parse(value)
  }
}
