import { expect, test } from 'vitest';
import '../evaluate';
import { completions } from '../../../interpreter/tools/completions';
import { keyword, Namespace } from '../../../interpreter/values';

test('a keyword is completed through an alias, and only through one that there is', () => {
  const namespace = new Namespace('shop.cart');
  namespace.aliases.set('order', new Namespace('shop.order'));
  const keywords = ['shop.order/lines', 'shop.cart/lent', 'loose'].map((name) => keyword(name));
  const offered = (prefix) => completions(namespace, prefix).map(({ text }) => text);
  expect(offered('::order/l')).toEqual([`::order/${keywords[0].name}`]);
  expect(offered('::l')).toEqual(['::lent']);
  expect(offered('::none/l')).toEqual([]);
});
