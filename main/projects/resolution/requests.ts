/** The tree of who asks for what, in which one request for each library wins. */
import type { Dependency, Origin } from '../declaration';

/** The built-in interpreter provides these libraries itself. */
export const BUILT_IN = ['org.clojure/clojure', 'org.clojure/spec.alpha'];

export interface Request {
  readonly library: string;
  /** The dependency as it is written. */
  readonly asked: Dependency;
  /** The origin that it stands for, once overrides and ranges are applied. */
  readonly origin: Origin | undefined;
  readonly exclusions: readonly string[];
  /** The project's own dependencies have no parent. */
  readonly parent: Request | undefined;
  readonly children: Request[];
  isExcluded?: boolean;
}

export interface Selection {
  readonly roots: readonly Request[];
  /** They are in the order of the classpath. */
  readonly winners: readonly Request[];
  readonly problems: readonly string[];
}

/** The requests from the project down to this one. */
export function chainTo(request: Request | undefined): Request[] {
  const chain: Request[] = [];
  for (let link = request; link; link = link.parent) chain.push(link);
  return chain.reverse();
}

export const withoutClassifier = (library: string): string => library.split('$')[0];
