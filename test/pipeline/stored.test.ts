import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { whileWriting } from '../../lib/pipeline/state/stored.ts';

function outcomeOf(failing) {
  const ended = [];
  const end = (name) => {
    ended.push(name);
    if (name === failing) throw new Error(name);
    return name;
  };
  const writing = sleep(5).then(() => end('write'));
  return whileWriting(writing, () => end('work')).then(
    (result) => [result, ...ended],
    (error) => [`${error.message} failed`, ...ended],
  );
}

it('works while a write is under way, and ends only after both, whichever fails', async () => {
  expect(await outcomeOf('neither')).toEqual(['work', 'work', 'write']);
  expect(await outcomeOf('work')).toEqual(['work failed', 'work', 'write']);
  expect(await outcomeOf('write')).toEqual(['write failed', 'work', 'write']);
});
