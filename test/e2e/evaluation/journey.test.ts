import { expect, test } from 'vitest';
import { expectText, start } from '../workbench/driver';

const FILES = {
  'deps.edn': '{:paths ["src"]}',
  'src/sql.clj':
    '(ns sql (:require [clojure.string :as str]))\n(defn sql-kw [k]\n  (str/upper-case (name k)))\n(sql-kw :select)\n',
  'src/query.clj': '(ns query (:require sql))\n(defn clause [k] (sql/sql-kw k))\n',
  'test/sql_test.clj':
    '(ns sql-test (:require [clojure.test :refer :all] query sql))\n(deftest keywords\n  (is (= "FROM" (query/clause :from))))\n',
};

test('marks, links and results stay right through edits, a test-first change, a rename and Reload', async () => {
  const ui = await start({ files: FILES });
  const expectSummary = () => expectText(ui.pane('Tests').getByRole('status'));
  const findVar = async (name: string) => {
    await ui.press('ControlOrMeta+Shift+M');
    await ui.pane('Namespaces').getByRole('textbox').fill(`sql/${name}`);
    await ui.item('Namespaces', name).click();
  };

  await ui.openFile('sql.clj');
  await ui.press('F5');
  await ui.expectLines().toContainEqual(expect.stringMatching(/^\(sql-kw :select\)\s*=> "SELECT"/));
  await ui.goTo(1);
  await ui.insert('\n\n;; Keywords');
  await findVar('sql-kw');
  await expectText(ui.status).toContain('Ln 4, Col 7');

  await ui.openFile('sql_test.clj');
  await ui.goTo(2);
  await ui.insert('\n  (is (= "GROUP BY" (sql/sql-kw :group-by)))');
  await ui.press('Alt+T', 'T');
  await expectSummary().toBe('1 test, 2 assertions, 1 failure, 0 errors');
  await ui.openFile('sql.clj');
  await ui.goTo(5);
  await ui.press('Shift+Home');
  await ui.insert('(str/upper-case (str/replace (name k) "-" " ")))');
  await ui.press('Alt+T', 'L');
  await expectSummary().toBe('1 test, 2 assertions, 0 failures, 0 errors');

  await ui.goTo(4, 'Home');
  await ui.press(...Array<string>(7).fill('ArrowRight'), 'F2');
  await ui.dialog.getByRole('textbox').fill('keyword-text');
  await ui.answer('Rename');
  await ui.expectFile('src/query.clj').toContain('(sql/keyword-text k)');
  await expectText(ui.status).toContain('1 stale var');
  await ui.press('Control+F5');
  await expectText(ui.status).toContain('Reloaded 3 namespaces');
  await expectText(ui.status).not.toContain('stale');
  await ui.expectLines().toContainEqual(expect.stringMatching(/^\(keyword-text :select\)\s*=> "SELECT"/));

  await ui.page.reload();
  await ui.caretInEditor();
  await ui.openFile('sql_test.clj');
  await expect.poll(() => ui.editor.locator('.test-mark.passed').count()).toBe(1);
  await findVar('keyword-text');
  await expectText(ui.status).toContain('Ln 4, Col 7');
});
