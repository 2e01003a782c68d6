// Tests of the handlers, in this process: `node --test`.
import assert from 'node:assert/strict'
import { mkdtemp, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { parser } from './cli.mjs'

const folder = await mkdtemp(join(tmpdir(), 'notes-'))
after(() => rm(folder, { recursive: true }))

test('add saves a note', async () => {
  const file = join(folder, 'one.json')
  const { status } = await parser.try_parse_and_run(['add', 'milk', '--tag', 'a,b', '--file', file])
  assert.equal(status, 0)
  assert.deepEqual(JSON.parse(await readFile(file, 'utf8')), [{ text: 'milk', tags: ['a', 'b'] }])
})

test('remove refuses a note that is not there', async () => {
  const file = join(folder, 'none.json')
  const { status, stderr } = await parser.try_parse_and_run(['rm', '--from=1', '--to=1', '--file', file])
  assert.deepEqual([status, stderr], [1, 'notes remove: error: there are no notes 1 to 1\n'])
})
