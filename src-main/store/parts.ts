import type { PlanFile } from '../../src-core/plan/schema.ts';

/** The plan file that has the fields of all the parts. */
export function joinParts(parts: string[], parse: (part: string) => object = JSON.parse): PlanFile {
  return Object.assign({}, ...parts.map((part) => parse(part)));
}
