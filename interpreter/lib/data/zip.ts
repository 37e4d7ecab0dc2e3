/** A location is the JVM's vector of a node and its path, since programs print locations and look inside them. */
import { nativeLibrary } from '../../core/namespaces/libraries';
import { CONCAT } from '../../core/sequences/concatenation';
import {
  applyTo,
  asFn,
  asStack,
  assoc,
  conj,
  cons,
  coreVar,
  EMPTY_VECTOR,
  exception,
  first,
  type Fn,
  get,
  isSeq,
  isTruthy,
  isVector,
  keyword,
  keywordMap,
  lambda,
  mapOf,
  metaOf,
  next,
  nth,
  rest,
  seq,
  tick,
  toArray,
  type Value,
  vector,
  vectorOf,
  withMeta,
} from '../../values';

const LEFTS = keyword('l');
const RIGHTS = keyword('r');
const ANCESTORS = keyword('pnodes');
const PARENT_PATH = keyword('ppath');
const CHANGED = keyword('changed?');
const END = keyword('end');
const CONTENT = keyword('content');
const IS_BRANCH = keyword('zip/branch?');
const CHILDREN = keyword('zip/children');
const MAKE_NODE = keyword('zip/make-node');

const nodeAt = (loc: Value): Value => asFn(loc)(0);
const pathAt = (loc: Value): Value => asFn(loc)(1);
const isEnd = (loc: Value): boolean => pathAt(loc) === END;
const lefts = (loc: Value): Value => get(pathAt(loc), LEFTS);
const rights = (loc: Value): Value => get(pathAt(loc), RIGHTS);
const operation = (loc: Value, name: Value): Fn => asFn(get(metaOf(loc), name));
const isBranch = (loc: Value): Value => operation(loc, IS_BRANCH)(nodeAt(loc));
const makeNode = (loc: Value, node: Value, children: Value): Value => operation(loc, MAKE_NODE)(node, children);
const moved = (loc: Value, node: Value, path: Value): Value => vector(node, path).withMeta(metaOf(loc));
const changed = (path: Value): Value => assoc(path, CHANGED, true);

/** Makes a location with the parent of `loc`, and with this node and these siblings. */
function between(loc: Value, before: Value, node: Value, after: Value): Value {
  return moved(loc, node, assoc(assoc(pathAt(loc), LEFTS, before), RIGHTS, after));
}

function zipper(branchTest: Value, children: Value, make: Value, root: Value): Value {
  return vector(root, null).withMeta(mapOf([IS_BRANCH, branchTest, CHILDREN, children, MAKE_NODE, make]));
}

function childrenAt(loc: Value): Value {
  if (!isTruthy(isBranch(loc))) throw exception('Exception', 'called children on a leaf node');
  return operation(loc, CHILDREN)(nodeAt(loc));
}

function down(loc: Value): Value {
  const children = isTruthy(isBranch(loc)) ? childrenAt(loc) : null;
  if (!isTruthy(children)) return null;
  const ppath = pathAt(loc);
  const pnodes = conj(get(ppath, ANCESTORS) ?? EMPTY_VECTOR, nodeAt(loc));
  return moved(loc, first(children), keywordMap({ l: EMPTY_VECTOR, pnodes, ppath, r: next(children) }));
}

/** Remakes the parent of `loc` from these children. */
function parentWith(loc: Value, children: Value): Value {
  const path = pathAt(loc);
  const parentPath = get(path, PARENT_PATH);
  return moved(loc, makeNode(loc, asStack(get(path, ANCESTORS)).peek(), children), parentPath && changed(parentPath));
}

function up(loc: Value): Value {
  const path = nth(loc, 1, null);
  const ancestors = get(path, ANCESTORS);
  if (ancestors === null) return null;
  if (isTruthy(get(path, CHANGED))) return parentWith(loc, CONCAT(lefts(loc), cons(nodeAt(loc), rights(loc))));
  return moved(loc, asStack(ancestors).peek(), get(path, PARENT_PATH));
}

function root(loc: Value): Value {
  let top = loc;
  for (let above = isEnd(loc) ? null : up(loc); above !== null; above = up(above)) top = above;
  return nodeAt(top);
}

function right(loc: Value): Value {
  const after = loc && rights(loc);
  return after && between(loc, conj(lefts(loc), nodeAt(loc)), first(after), next(after));
}

function left(loc: Value): Value {
  if (loc === null || seq(lefts(loc)) === null) return null;
  const before = asStack(lefts(loc));
  return between(loc, before.pop(), before.peek(), cons(nodeAt(loc), rights(loc)));
}

function rightmost(loc: Value): Value {
  let last = loc;
  for (let sibling = right(loc); sibling !== null; sibling = right(sibling), tick()) last = sibling;
  return last;
}

function leftmost(loc: Value): Value {
  const before = loc && seq(lefts(loc));
  return before === null
    ? loc
    : between(loc, EMPTY_VECTOR, first(before), CONCAT(rest(before), vector(nodeAt(loc)), rights(loc)));
}

function innerPath(loc: Value, action: string): Value {
  const path = nth(loc, 1, null);
  if (path === null) throw exception('Exception', `${action} at top`);
  return path;
}

function insertLeft(loc: Value, item: Value): Value {
  const path = innerPath(loc, 'Insert');
  return moved(loc, nodeAt(loc), changed(assoc(path, LEFTS, conj(lefts(loc), item))));
}

function insertRight(loc: Value, item: Value): Value {
  const path = innerPath(loc, 'Insert');
  return moved(loc, nodeAt(loc), changed(assoc(path, RIGHTS, cons(item, rights(loc)))));
}

const replace = (loc: Value, node: Value): Value => moved(loc, node, changed(nth(loc, 1, null)));
const withChildren = (loc: Value, children: Value): Value => replace(loc, makeNode(loc, nodeAt(loc), children));

function following(loc: Value): Value {
  if (isEnd(loc)) return loc;
  let found = down(loc) ?? right(loc);
  for (let current = loc; found === null; found = right(current)) {
    const above = up(current);
    if (above === null) return vector(nodeAt(current), END);
    current = above;
  }
  return found;
}

/** Finds the last location, depth first, of those at and under `loc`. */
function lastUnder(loc: Value): Value {
  let last = loc;
  for (let child = down(loc); child !== null; child = down(last), tick()) last = rightmost(child);
  return last;
}

function preceding(loc: Value): Value {
  const sibling = left(loc);
  return sibling === null ? up(loc) : lastUnder(sibling);
}

function remove(loc: Value): Value {
  const path = innerPath(loc, 'Remove');
  if (seq(lefts(loc)) === null) return parentWith(loc, rights(loc));
  const before = asStack(lefts(loc));
  return lastUnder(moved(loc, before.peek(), changed(assoc(path, LEFTS, before.pop()))));
}

const maker = (make: (node: Value, children: Value) => Value): Fn => lambda('clojure.zip/make-node', make);

nativeLibrary('clojure.zip', 'Moves about in a tree and edits it, without changing the original.', ({ defn }) => {
  const [seqOf, identity] = [coreVar('seq').root, coreVar('identity').root];

  defn(
    'zipper',
    '[branch? children make-node root]',
    'The location of root in a tree. branch? tells whether a node can have children, children gives a seq of them, and make-node remakes a node with new children.',
    zipper,
  );
  defn('seq-zip', '[root]', 'A zipper over nested seqs.', (tree: Value) =>
    zipper(
      isSeq,
      identity,
      maker((node, children) => withMeta(children, metaOf(node))),
      tree,
    ),
  );
  defn('vector-zip', '[root]', 'A zipper over nested vectors.', (tree: Value) =>
    zipper(
      isVector,
      seqOf,
      maker((node, children) => vectorOf(toArray(children)).withMeta(metaOf(node))),
      tree,
    ),
  );
  defn(
    'xml-zip',
    '[root]',
    'A zipper over XML elements, which are maps with their children under :content.',
    (tree: Value) =>
      zipper(
        (node) => typeof node !== 'string',
        (node) => seq(get(node, CONTENT)),
        maker((node, children) => assoc(node, CONTENT, children && vectorOf(toArray(children)))),
        tree,
      ),
  );

  defn('node', '[loc]', 'The node at loc.', nodeAt);
  defn('branch?', '[loc]', 'Whether the node at loc can have children.', isBranch);
  defn('children', '[loc]', 'The children of the node at loc, which must be a branch.', childrenAt);
  defn(
    'make-node',
    '[loc node children]',
    'A branch like node with these children, made as the zipper of loc makes one.',
    makeNode,
  );
  defn('path', '[loc]', 'The nodes from the root down to the parent of loc.', (loc: Value) =>
    get(pathAt(loc), ANCESTORS),
  );
  defn('lefts', '[loc]', 'A seq of the siblings before loc.', (loc: Value) => seq(lefts(loc)));
  defn('rights', '[loc]', 'A seq of the siblings after loc.', rights);
  defn('end?', '[loc]', 'Whether next has gone past the last node.', isEnd);

  defn('down', '[loc]', 'The location of the first child, or nil.', down);
  defn('up', '[loc]', 'The location of the parent, or nil at the top.', up);
  defn('root', '[loc]', 'The root node, with all edits in it.', root);
  defn('right', '[loc]', 'The location of the next sibling, or nil.', right);
  defn('left', '[loc]', 'The location of the sibling before, or nil.', left);
  defn('rightmost', '[loc]', 'The location of the last sibling, which may be loc.', rightmost);
  defn('leftmost', '[loc]', 'The location of the first sibling, which may be loc.', leftmost);
  defn('next', '[loc]', 'The next location, depth first. After the last comes one for which end? is true.', following);
  defn('prev', '[loc]', 'The location before, depth first, or nil at the root.', preceding);

  defn('insert-left', '[loc item]', 'Adds item as the sibling before loc, and stays in place.', insertLeft);
  defn('insert-right', '[loc item]', 'Adds item as the sibling after loc, and stays in place.', insertRight);
  defn('replace', '[loc node]', 'Puts node in place of the one at loc.', replace);
  defn(
    'edit',
    '[loc f & args]',
    'Puts (f node args...) in place of the node at loc.',
    (loc: Value, f: Value, args: Value) => replace(loc, applyTo(f, cons(nodeAt(loc), args))),
  );
  defn(
    'insert-child',
    '[loc item]',
    'Adds item as the first child of the node at loc, and stays in place.',
    (loc: Value, item: Value) => withChildren(loc, cons(item, childrenAt(loc))),
  );
  defn(
    'append-child',
    '[loc item]',
    'Adds item as the last child of the node at loc, and stays in place.',
    (loc: Value, item: Value) => withChildren(loc, CONCAT(childrenAt(loc), vector(item))),
  );
  defn('remove', '[loc]', 'Removes the node at loc, and moves to the location before it, depth first.', remove);
});
