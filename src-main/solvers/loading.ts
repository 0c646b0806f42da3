import { isDeepStrictEqual } from 'node:util';
import type { LoadedPlan } from '../../src-core/plan/file.ts';
import { resolveEdited } from '../../src-core/plan/resolve.ts';
import type { PlanFile } from '../../src-core/plan/schema.ts';
import { joinParts } from '../store/parts.ts';
import { applyChecked } from '../store/shape.ts';
import type { PlanText } from './messages.ts';

// An edit leaves most parts of a plan as they were. Those stay the same objects, so that what was made of them is kept.
let parsed: { text: string; fields: object }[] = [];
let resolved: { source: PlanText; loaded: LoadedPlan } | undefined;

export function fileOf({ parts, patch }: PlanText): PlanFile {
  const before = parsed;
  parsed = [];
  const file = joinParts(parts, (text) => {
    const part = before.find((known) => known.text === text) ?? { text, fields: JSON.parse(text) };
    parsed.push(part);
    return part.fields;
  });
  return patch ? applyChecked(file, patch) : file;
}

export function load(source: PlanText): LoadedPlan {
  if (isDeepStrictEqual(resolved?.source, source)) return resolved!.loaded;
  const file = fileOf(source);
  resolved = { source, loaded: { file, plan: resolveEdited(file, resolved?.loaded) } };
  return resolved.loaded;
}
