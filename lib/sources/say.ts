import { say as sayKnown } from '../messages'

/** For the messages about config files, which `MessageId` does not list yet. */
export const say = sayKnown as (id: string, values?: Parameters<typeof sayKnown>[1]) => string
