// Answers one JSON request a line with real CPython. It is a process of its own because jest cannot load pyodide.
import { readFileSync } from 'node:fs'
import { createInterface } from 'node:readline'
import { loadPyodide } from 'pyodide'

const python = await loadPyodide()
python.runPython(readFileSync(new URL('answer.py', import.meta.url), 'utf8'))
const answer = python.globals.get('answer')
for await (const line of createInterface({ input: process.stdin })) console.log(answer(line))
