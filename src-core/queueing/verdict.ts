import { maxOf } from '../numeric/lists.ts';
import { isWithin } from '../numeric/rounding.ts';
import { valueOrInfinity, type Figure } from './figure.ts';
import { isPastStateBudget } from './fluid/inputs.ts';
import { jitterBound } from './jitter/jitter-bound.ts';
import { manySources, manySourcesInPackets } from './many-sources/many-sources.ts';
import { collisionRate, roomForFluid } from './many-sources/packet-scale.ts';
import { candidatesOf, solved } from './many-sources/reduced-queues.ts';
import { joiningPenalty, lossFactors } from './many-sources/source-shares.ts';
import {
  DEFAULT_REQUEST,
  isRefusal,
  type Method,
  type MethodRequest,
  type MethodResult,
  type Refusal,
} from './method.ts';
import { METHODS } from './methods.ts';
import { meanRate, standingOf, type PortLoad, type QueueLoad } from './port.ts';
import { loadFits, servableRate } from './service.ts';
import { longestWait, meanPacketWait } from './waits.ts';

/** A queue's deciding loss, as if the sources fed the port directly. */
export interface Verdict {
  ok: boolean;
  /** At most 0 exactly when `ok`, and close to linear in load and capacity, for searches. */
  margin: number;
  loss: Figure & { value: number };
  /** The loss of each of the queue's `flows`, where some lose more than the queue as a whole. The worst decides. */
  sourceLosses?: number[];
  /** Behind a real dropper, the loss that holds for each flow. */
  flowLoss?: number;
  /** Where the deciding method gives one. */
  meanDelay?: Figure;
  note?: string;
}

/** What packets add to a fluid figure leaves it its kind while it is below this share of it. */
const NEGLIGIBLE_SHARE = 1e-3;

export function judgeQueue(port: PortLoad, index: number, stateBudget: number, detail: 'loss' | 'verdict'): Verdict {
  const queue = port.queues[index];
  if (queue.flows.length === 0) {
    const nothing = { value: 0, kind: 'exact', method: 'idle' } as const;
    return { ok: true, margin: -Infinity, loss: nothing, meanDelay: nothing };
  }
  const fits = loadFits(port, index);
  const found = decidingLoss(port, index, fits, { ...DEFAULT_REQUEST, stateBudget, detail });
  const { lossBudget } = queue;
  const isJudgedByLoad = lossBudget === null || (queue.buffer === Infinity && !fits);
  const worst = worstLoss(found);
  const ok = isJudgedByLoad ? fits : isWithin(worst, lossBudget);
  // For a sum of many flows, √(−ln loss) is proportional to the spare capacity.
  const margin = isJudgedByLoad
    ? meanRate(queue) / servableRate(port, index) - 1
    : Math.sqrt(-Math.log(lossBudget)) - Math.sqrt(-Math.log(worst));
  return { ok, margin: ok ? Math.min(0, margin) : Math.max(Number.MIN_VALUE, margin), ...found };
}

/** What is held against the budget: the loss of the source that loses most. */
export function worstLoss({ loss, sourceLosses = [] }: Pick<Verdict, 'loss' | 'sourceLosses'>): number {
  return maxOf(sourceLosses, (own) => own, loss.value);
}

/** The source that loses most, where one loses more than the queue as a whole. */
export function worstSource({ flows }: QueueLoad, verdict: Verdict): { source: string; loss: number } | undefined {
  const loss = worstLoss(verdict);
  return verdict.sourceLosses && { source: flows[verdict.sourceLosses.indexOf(loss)].source.id, loss };
}

/** The low end of a weighted queue's range. It errs on the wrong side, so it never decides. */
export function optimisticLoss(port: PortLoad, index: number, stateBudget: number): Figure | undefined {
  const { model, flows, buffer } = port.queues[index];
  if (model !== 'fluid' || flows.length === 0 || buffer === Infinity) return undefined;
  if (isPastStateBudget(port.queues[index], { stateBudget })) return undefined;
  const method = METHODS.find(({ name }) => name === 'gps-optimistic');
  if (!method || standingOf(port, index).peers.length === 0) return undefined;
  const answer = method.solve(port, index, { ...DEFAULT_REQUEST, stateBudget, detail: 'loss' });
  if (isRefusal(answer) || answer.loss === undefined) return undefined;
  return { value: answer.loss, kind: answer.kinds?.loss ?? answer.kind, method: method.name };
}

type Finding = Omit<Verdict, 'ok' | 'margin'>;

function decidingLoss(port: PortLoad, index: number, fits: boolean, request: MethodRequest): Finding {
  const queue = port.queues[index];
  if (queue.buffer === Infinity && !fits) {
    const value = Math.max(0, 1 - servableRate(port, index) / meanRate(queue));
    return { loss: { value, kind: 'estimate', method: 'overload' } };
  }
  if (queue.buffer === Infinity && queue.dropper === undefined) {
    const loss = { value: 0, kind: 'exact', method: 'unlimited-buffer' } as const;
    const wantsDelay = request.detail !== 'loss' && queue.model === 'fluid';
    return { loss, meanDelay: wantsDelay ? fluidFinding(port, index, request).meanDelay : undefined };
  }
  const found = queue.model === 'packet' ? leastSafeFigure(port, index, request) : fluidFinding(port, index, request);
  return { ...found, sourceLosses: sourceLosses(port, index, found) };
}

/** The least safe fluid figure, with what packets add to it: they take part of the buffer, and they collide. */
function fluidFinding(port: PortLoad, index: number, request: MethodRequest): Finding {
  const queue = port.queues[index];
  const dropped = dropperLoss(port, index, request);
  const estimate = manySourcesInPackets(port, index);
  if (isPastStateBudget(queue, request)) {
    return { loss: { value: Math.min(1, estimate.loss + dropped), kind: 'estimate', method: manySources.name } };
  }
  // The exact methods count on nothing that the queue's peers leave unused, and so does the first reduction.
  const reduced = solved(candidatesOf(port, index)[0]);
  const room = roomForFluid(reduced, queue.buffer);
  const isRoomKept =
    !((queue.buffer - room) * (reduced.steepness + 1 / room) > NEGLIGIBLE_SHARE) || reduced.excess === 0;
  const narrowed = isRoomKept ? port : { ...port, queues: port.queues.with(index, { ...queue, buffer: room }) };
  const found = leastSafeFigure(narrowed, index, request, (method, solve) => {
    if (method === manySources) return { kind: 'estimate', loss: estimate.loss + dropped };
    const answer = solve();
    if (isRefusal(answer) || answer.loss === undefined) return answer;
    const added = collisionRate(reduced, queue.buffer) / meanRate(queue) + estimate.held + dropped;
    const isKindKept = isRoomKept && added <= NEGLIGIBLE_SHARE * answer.loss;
    return { ...answer, loss: answer.loss + added, ...(!isKindKept && { kind: 'estimate', kinds: undefined }) };
  });
  return { ...found, meanDelay: withPacketWait(port, index, found.meanDelay) };
}

function withPacketWait(port: PortLoad, index: number, fluidWait: Figure | undefined): Figure | undefined {
  if (!fluidWait) return undefined;
  const added = meanPacketWait(port, index);
  if (added <= NEGLIGIBLE_SHARE * fluidWait.value!) return fluidWait;
  const value = Math.min(fluidWait.value! + added, valueOrInfinity(longestWait(port, index)));
  return value < Infinity ? { ...fluidWait, value, kind: 'estimate' } : undefined;
}

/**
 * The jitter bound is usually far above the truth, and so above the worst source's loss as well. The factors therefore
 * apply to the fluid estimate, where that is lower.
 */
function sourceLosses(port: PortLoad, index: number, { loss }: Finding): number[] | undefined {
  const queue = port.queues[index];
  const penalty = joiningPenalty(queue, meanRate(queue) - servableRate(port, index));
  if ((queue.flows.length === 1 && penalty === 0) || loss.value === 0 || loss.value === 1) return undefined;
  const estimate = manySourcesInPackets(port, index);
  const base = Math.min(loss.value, estimate.loss);
  const losses = lossFactors(queue, estimate.reduced).map((factor, at) => {
    const own = factor * base + (isWithin(1, queue.flows[at].forwarded ?? 0) ? 0 : penalty);
    return isWithin(own, loss.value) ? loss.value : Math.min(1, own);
  });
  return losses.some((own) => own > loss.value) ? losses : undefined;
}

/** The least loss among the methods that err on the safe side and are cheap enough to run. */
function leastSafeFigure(
  port: PortLoad,
  index: number,
  request: MethodRequest,
  amend = (_method: Method, solve: () => MethodResult | Refusal): MethodResult | Refusal => solve(),
): Finding {
  const standing = standingOf(port, index);
  const answers = METHODS.flatMap((method) => {
    if (!method.decides?.(port.queues[index].model, standing)) return [];
    const answer = amend(method, () => method.solve(port, index, request));
    return isRefusal(answer) || answer.loss === undefined ? [] : [{ method, answer, loss: Math.min(1, answer.loss) }];
  });
  const superseded = answers.flatMap(({ method }) => method.supersedes ?? []);
  // Among equal losses, such as 0, the method that can say more is the better.
  const vagueness = ({ answer }: { answer: MethodResult }): number =>
    Number(answer.kind === 'estimate') + Number(answer.meanDelay === undefined);
  const [{ method, answer, loss }] = answers
    .filter(({ method }) => !superseded.includes(method.name))
    .sort((first, second) => first.loss - second.loss || vagueness(first) - vagueness(second));
  const figure = (field: string, value: number): Verdict['loss'] => ({
    value,
    kind: answer.kinds?.[field] ?? answer.kind,
    method: method.name,
  });
  const meanDelay = answer.meanDelay === undefined ? undefined : figure('meanDelay', answer.meanDelay);
  return { loss: figure('loss', loss), flowLoss: answer.flowLoss, meanDelay, note: answer.note };
}

/** The fluid methods know nothing of a real dropper in front of the queue. */
function dropperLoss(port: PortLoad, index: number, request: MethodRequest): number {
  if (port.queues[index].dropper === undefined) return 0;
  const answer = jitterBound.solve(port, index, request);
  return isRefusal(answer) || answer.window === undefined ? 1 : (answer.dropperLoss ?? 1);
}
