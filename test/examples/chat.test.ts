import { expect, test } from 'vitest';
import { Chat } from '../../examples/chat/chat.js';
import { scriptedAssistant } from '../../examples/chat/scripted-assistant.js';
import { expectFresh, show } from '../support/screen.js';

async function started(assistant = scriptedAssistant) {
  const pilot = await show(new Chat(assistant), { height: 20 });
  await pilot.type('why **3.50**?\n');
  return pilot;
}

test('streams a reply, asks before the edit, and follows the end', async () => {
  const pilot = await started();
  await pilot.advance(150);
  expect(pilot.text()).toMatch(/why \*\*3\.50\*\*\?[^]*This is a scripted reply, ?▌/);
  await pilot.advance(2000);
  expect(pilot.text()).toMatch(/item\.count[^]*Reject +Approve/);
  await pilot.press('y');
  await pilot.advance(2000);
  expect(pilot.text()).toMatch(/2\. Try a basket with several of one item\.[^]*● basket\.ts/);
  await pilot.press('pageup', 'pageup', 'pageup');
  expect(pilot.text()).toContain('Type anything');
  await expectFresh(pilot);
});

test('a request does not take the keys from someone who is typing', async () => {
  const pilot = await started();
  await pilot.type('wh');
  await pilot.advance(2000);
  await pilot.type('y');
  expect(pilot.text()).toMatch(/Reject +Approve[^]*why/);
});

test('Escape stops a reply and keeps what has come', async () => {
  const pilot = await started();
  await pilot.advance(150);
  await pilot.press('escape');
  await pilot.advance(2000);
  expect(pilot.text()).toMatch(/scripted reply,\s+Stopped/);
});

test('a failure shows in the transcript', async () => {
  const pilot = await started(() => Promise.reject(new Error('The model is busy')));
  expect(pilot.text()).toContain('The model is busy');
});
