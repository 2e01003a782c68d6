// Parsers whose values have slots, groups, terminators and the like, and what is offered at the end of some lines.
import { ArgumentParser } from '../../lib'
import { ArgumentParser as ToolParser } from '../../lib/flavours/tool'

const FILES = 'data.txt notes.md'
const of = (...choices: string[]) => ({ choices })

export const slotted = () =>
  new ArgumentParser({ prog: 'tool', add_help: false, fromfile_prefix_chars: '@' })
    .arg('--crop', { nargs: [2, 3], type: ['int', 'int', of('px', 'pt')] })
    .arg('--cmd', { nargs: '+', type: [of('get'), 'bool'] })
    .arg('--size', { split: 'x', type: [of('640'), of('480')] })
    .arg('--xy', { nargs: [2, 3], split: ',', type: [of('one'), of('two'), of('three')] })
    .arg('--copy', { type: ['str', of('slow')], complete: () => ['asked'] })
    .arg('--rename', { nargs: '+', in_groups_of: 2, type: [of('old'), of('new')] })
    .arg('--define', { nargs: '+', in_groups_of: 2, split: ':', type: [of('key'), of('value')] })
    .arg('-e', '--exec', { nargs: [1, 3], terminator: ';', type: [of('ls'), 'str', of('last')] })
    .arg('--pairs', { nargs: '*', in_groups_of: 2, terminator: 'end', type: [of('k'), of('v')] })
    .command('map', { add_help: false }, (map) =>
      map
        .arg('--only', { action: 'store_true' })
        .arg('links', { nargs: '*', in_groups_of: 2, type: [of('from'), of('to')] }),
    )

export const SLOTTED_LINES = {
  '--crop ': '',
  '--crop 1 ': '',
  '--crop 1 2 ': 'pt px',
  '--crop 1 2 px ': 'map',
  '--cmd ': 'get',
  '--cmd get ': 'false true',
  '--cmd get true ': 'false true',
  '--size ': '640',
  '--size 640x480x': '',
  '--xy ': 'one',
  '--xy one ': 'two',
  "--xy 'one,two' ": 'three',
  "--xy 'one,two' three ": '',
  '--copy ': 'asked',
  '--copy a ': 'slow',
  '--rename ': 'old',
  '--rename=': '',
  '--rename old ': 'new',
  '--rename old --': '',
  '--rename old new ': 'map old',
  '--rename old new old ': 'new',
  '--rename old new --cr': '--crop',
  '--rename old new map --': '--only',
  '--rename old new map --only ': 'from',
  '--define key:value ': 'key',
  '--exec ': 'ls',
  '--exec=': 'ls',
  '--exec ls ': `; ${FILES}`,
  '--exec=ls -l ': '; last',
  '-els -- ': '; last',
  '--exec ls --cr': '',
  '--exec ls --crop map ': ';',
  "--exec ls '@x' l": 'last',
  "--exec ls -- ';' ": 'map',
  '--pairs ': 'end k',
  '--pairs k ': 'v',
  '--pairs k v ': 'end k',
  '--pairs k v end ': 'map',
  '--pairs k v end --cr': '--crop',
  'map ': 'from',
  'map from ': 'to',
  'map from to ': 'from',
  'map from to from ': 'to',
}

export const switched = () =>
  new ArgumentParser({ prog: 'tool', add_help: false, fromfile_prefix_chars: '@', intermixed: true })
    .arg('-c', '--color', { nargs: '?', const: 'always', choices: ['always', 'never'], require_equals: true })
    .arg('-v', { action: 'count', max_uses: 2, global: true })
    .arg('--base', { max_uses: 1 })
    .arg('--trace', { action: 'store_true', advanced: true })
    .arg('-I', { action: 'append', joined: true })
    .arg('-M', { joined: true, choices: ['Flat', 'deep'] })
    .arg('-MF', { joined: true, choices: ['out'] })
    .arg('-std=', { dest: 'std', joined: true, choices: ['c99'] })
    .command('cp', { add_help: false, intermixed: true }, (cp) =>
      cp.arg('-f', { action: 'store_true' }).arg('files', { nargs: '+', type: [of('first'), of('more')] }),
    )
    .command('fmt', { add_help: false }, (fmt) =>
      fmt
        .arg('--style', { choices: ['tabs'] })
        .arg('-m', { choices: ['fast'] })
        .arg('target', { nargs: '?', choices: ['web'] })
        .arg('rest', { nargs: '*', forward: 'unknown', complete: { command: ['echo', 'other'] } }),
    )
    .command('lint', { add_help: false }, (lint) => lint.arg('rest', { nargs: '*', forward: 'unknown' }))

const COMMANDS = 'cp fmt lint'

export const SWITCHED_LINES = {
  '--color ': COMMANDS,
  '-vc ': COMMANDS,
  '--color=': 'always never',
  '--color cp ': 'first',
  '--t': '--trace',
  '--': '--base --color --trace',
  '--base a --': '--color --trace',
  '--ba=a --': '--color --trace',
  '-v cp -': '-f -v',
  '-vv cp -': '-f',
  '-v cp -v -': '-f',
  '-I ': FILES,
  '-Iinc ': COMMANDS,
  '-MF ': 'out',
  '-MFout ': COMMANDS,
  '-Md': '-Mdeep',
  '-MF': '-MF -MFout',
  '-std=c': 'c99',
  'cp first -f ': 'more',
  'cp first -f more -v ': 'more',
  'fmt web ': 'other',
  'fmt --': '--style',
  'fmt --write ': 'other',
  'fmt --write x --': '--style',
  'fmt --write --style ': 'tabs',
  'fmt --sty ': 'other',
  'fmt -vm ': 'other',
  'fmt --write -- --': '',
  'lint ': FILES,
  'lint data.txt -': '-v',
}

export const validated = () => {
  // Only here, because the program that the shells start at each Tab has all these parsers.
  const { z } = require('zod') as typeof import('zod')
  return new ToolParser({ prog: 'tool' })
    .arg('--level', { type: z.enum(['low', 'high']) })
    .arg('--wait', { type: Boolean })
    .arg('--zone', { type: [z.enum(['eu', 'us']), Number] })
}

export const VALIDATED_LINES = {
  '--level ': 'high low',
  '--wait ': 'false true',
  '--zone ': 'eu us',
  '--zone eu ': '',
}

/** Keys with a Tab at their end, and the last argument that the program then gets. */
export const TYPED = {
  slotted: {
    '--size 640x': '640x480',
    '--size=640x4': '--size=640x480',
    '--xy one,two,': 'one,two,three',
    '--define key:value key:': 'key:value',
    '--exec ls a last ': ';',
  },
  switched: {
    '-Ida': '-Idata.txt',
    '-Md': '-Mdeep',
    '-MFo': '-MFout',
    '-std=c': '-std=c99',
    '--color=n': '--color=never',
  },
}
