import { createSource } from '../traffic/source.ts';
import { distanceBetween, SECONDS_PER_METRE } from './geography.ts';
import { LIMITS } from './limits.ts';
import type { Plan } from './plan.ts';
import { InputError, quote, refuse, type Problem } from './problems.ts';
import { checkReferences } from './reference-checks.ts';
import { itemSchemas, PLAN_FORMAT, planSchema, type ListName, type ParsedPlan, type PlanFile } from './schema.ts';
import { describeIssues, isRecord, valueAt, type Fault, type Path } from './shape-problems.ts';
import { checkSource } from './source-checks.ts';

/** Checks a plan file's content and reads its quantities. Throws an InputError that lists every problem. */
export function resolvePlan(document: unknown): Plan {
  return resolveEdited(document);
}

/** What a plan says of its traffic. It names nodes, but takes nothing from them, or from links or schedulers. */
const TRAFFIC_LISTS = ['sources', 'classes', 'demands'] as const;
type Traffic = Pick<Plan, (typeof TRAFFIC_LISTS)[number]>;

/** `resolvePlan`, which keeps the traffic of the plan `before` the edit if the two files share those very lists. */
export function resolveEdited(document: unknown, before?: { file: PlanFile; plan: Plan }): Plan {
  if (!isRecord(document)) refuse('plan', 'a plan is a JSON object, in braces.');
  checkFormat(document.format);
  checkSizes(document);
  const kept = before && TRAFFIC_LISTS.every((list) => document[list] === before.file[list]) ? before.plan : undefined;
  const parsed = planSchema.safeParse(kept ? { ...document, demands: [] } : document);
  const faults = [
    ...describeIssues(parsed.error?.issues ?? [], document),
    ...sourceFaults(document.sources),
    ...checkReferences(document),
  ];
  const plan = parsed.success && faults.length === 0 ? link(parsed.data, kept ?? trafficOf(parsed.data)) : undefined;
  plan?.demands.forEach(({ count }, index) => {
    if (count <= LIMITS.flowsPerDemand) return;
    faults.push({ path: ['demands', index, 'rate'], message: `is over the limit of ${LIMITS.flowsPerDemand} flows.` });
  });
  if (plan && faults.length === 0) return plan;
  throw new InputError(faults.map(({ path, message }) => ({ place: describePlace(document, path), message, path })));
}

/** Every problem of a plan file's content; none if it is valid. */
export function checkPlan(document: unknown): Problem[] {
  try {
    resolvePlan(document);
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
}

// Another format's fields would only add noise, so these two checks stop at once.
function checkFormat(format: unknown): void {
  if (format === PLAN_FORMAT) return;
  const version = typeof format === 'string' ? /^headroom-plan\/(\d+)/.exec(format)?.[1] : undefined;
  if (Number(version) > 1) {
    refuse('format', `this plan is version ${version}, from a newer Headroom. This one reads "${PLAN_FORMAT}".`);
  }
  refuse('format', `must be "${PLAN_FORMAT}". To read another tool's file, import it.`);
}

function checkSizes(document: Record<string, unknown>): void {
  for (const name of Object.keys(itemSchemas) as ListName[]) {
    const list = document[name];
    if (Array.isArray(list) && list.length > LIMITS[name]) {
      refuse(name, `there are ${list.length}, and the limit is ${LIMITS[name]}.`);
    }
  }
}

function sourceFaults(sources: unknown): Fault[] {
  if (!Array.isArray(sources)) return [];
  return sources.flatMap((entry: unknown, index) => {
    const { data } = itemSchemas.sources.safeParse(entry);
    return data ? checkSource(data).map(({ path, message }) => ({ path: ['sources', index, ...path], message })) : [];
  });
}

/** `links[2] "west", capacity`: an item is named by its id as well as its position. */
function describePlace(document: unknown, path: Path): string {
  let place = '';
  path.forEach((key, depth) => {
    if (typeof key === 'string') place += `${depth > 0 ? ', ' : ''}${/^[\w$]{1,40}$/.test(key) ? key : quote(key)}`;
    else {
      const id = valueAt(document, [...path.slice(0, depth + 1), 'id']);
      place += `[${key}]${typeof id === 'string' ? ` ${quote(id)}` : ''}`;
    }
  });
  return place;
}

function lookUp<Item extends { id: string }>(items: Item[]): (id: string) => Item {
  const byId = new Map(items.map((item) => [item.id, item]));
  return (id) => byId.get(id)!;
}

function link(parsed: ParsedPlan, { sources, classes, demands }: Traffic): Plan {
  const { name = 'Untitled plan', description, schedulers, nodes } = parsed;
  const [schedulerOf, nodeOf] = [lookUp(schedulers), lookUp(nodes)];
  const links = parsed.links.map(({ length, delay, scheduler, reverseScheduler, ...rest }) => ({
    ...rest,
    scheduler: schedulerOf(scheduler),
    reverseScheduler: reverseScheduler === undefined ? undefined : schedulerOf(reverseScheduler),
    delay: delay ?? (length ?? distanceBetween(nodeOf(rest.from), nodeOf(rest.to)) ?? 0) * SECONDS_PER_METRE,
  }));
  return { name, description, sources, classes, schedulers, nodes, links, demands };
}

function trafficOf({ classes, ...parsed }: ParsedPlan): Traffic {
  const sources = parsed.sources.map(createSource);
  const [sourceOf, classOf] = [lookUp(sources), lookUp(classes)];
  const demands = parsed.demands.map((demand) => {
    const { id, from, to, path, jitter = 0 } = demand;
    const source = sourceOf(demand.source);
    const demandClasses = (source.layers?.map((layer) => layer.class) ?? [demand.class!]).map(classOf);
    return {
      id,
      from,
      to,
      source,
      classes: demandClasses,
      count: demand.count ?? demand.rate! / source.mean,
      path,
      jitter,
    };
  });
  return { sources, classes, demands };
}
