import { expect, test } from 'vitest';
import { expectNames, expectText, start } from '../workbench/driver';

test('the web sample serves a page, a redefined handler, and JSON from SQLite', async () => {
  const ui = await start({ open: null });
  await ui.page.getByRole('button', { name: 'Open the Web Sample' }).click();
  await expectNames(ui.tabs).toEqual(['app.clj']);
  const evaluateLine = async (line: number, shown: RegExp) => {
    await ui.goTo(line);
    await ui.press('Alt+Enter');
    await expectText(ui.editor).toMatch(shown);
  };
  await ui.press('F5');
  await ui.item('Namespaces', 'handler').waitFor();
  await evaluateLine(18, /http:\/\/127\.0\.0\.1:\d+\//);
  const [address] = /http:[/\d.:]+/.exec(await ui.editor.innerText()) ?? [''];
  await evaluateLine(21, /<h1>Hello,\sguests/);

  await ui.editor
    .getByText('Hello')
    .first()
    .dblclick({ position: { x: 20, y: 8 } });
  await ui.page.keyboard.type('Welcome');
  await evaluateLine(10, /#'guestbook\.app\/handler/);
  await evaluateLine(21, /<h1>Welcome,\sguests/);

  const signed = await fetch(address, { method: 'POST', body: new URLSearchParams({ text: "<b>Zoë's" }) });
  expect(await signed.text()).toContain("<p>&lt;b&gt;Zoë's</p>");
  await evaluateLine(28, /\[\{\\"id\\":1,\\"text\\":\\"<b>Zoë's/);
});
