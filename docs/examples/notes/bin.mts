#!/usr/bin/env node
// The entry point. It holds nothing else, since only what is loaded after this call is cached.
import module from 'node:module'

// Node has the cache from version 22.8 on.
const { enableCompileCache } = module as { enableCompileCache?: () => unknown }
enableCompileCache?.()

const { parser } = await import('./cli.mjs')
await parser.parse_and_run()
