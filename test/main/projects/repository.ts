import type { FileTree } from '../../folders';

/** `coordinate` is `GROUP:ARTIFACT:VERSION`, and the version may be left out. */
function elementsOf(coordinate: string) {
  const [group, artifact, version] = coordinate.split(':');
  return `<groupId>${group}</groupId><artifactId>${artifact}</artifactId>${version ? `<version>${version}</version>` : ''}`;
}

export const dependency = (coordinate: string, more = '') =>
  `<dependency>${elementsOf(coordinate)}${more}</dependency>`;
export const needs = (...dependencies: string[]) => `<dependencies>${dependencies.join('')}</dependencies>`;
export const manages = (...dependencies: string[]) =>
  `<dependencyManagement>${needs(...dependencies)}</dependencyManagement>`;
export const parent = (coordinate: string) => `<parent>${elementsOf(coordinate)}</parent>`;
export const excludes = (coordinate: string) =>
  `<exclusions><exclusion>${elementsOf(coordinate)}</exclusion></exclusions>`;
export const POM_ONLY = '<packaging>pom</packaging>';

/** The files of a Maven repository, from each coordinate and what else its POM says. */
export function repository(libraries: Record<string, string>, folder = ''): FileTree {
  const files = Object.entries(libraries).flatMap(([coordinate, body]) => {
    const [group, artifact, version] = coordinate.split(':');
    const stem = `${folder}${group.replaceAll('.', '/')}/${artifact}/${version}/${artifact}-${version}`;
    const pom = [
      `${stem}.pom`,
      `<?xml version="1.0"?><project><modelVersion>4.0.0</modelVersion>${elementsOf(coordinate)}${body}</project>`,
    ];
    return body.includes(POM_ONLY) ? [pom] : [pom, [`${stem}.jar`, `the jar of ${coordinate}`]];
  });
  return Object.fromEntries(files);
}
