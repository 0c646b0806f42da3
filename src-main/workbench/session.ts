import { basename } from 'node:path';
import { quote, refuse } from '../../src-core/plan/problems.ts';
import { checked } from '../checked.ts';
import { toFailure } from '../failure.ts';
import { readInputFile, writeWholeFile } from '../files.ts';
import { laneOf } from '../solvers/lanes.ts';
import type { SolverPool } from '../solvers/pool.ts';
import type { Store } from '../store/store.ts';
import { CALLS, type CallName, type Events, type HeldFile, type PageState } from './calls.ts';
import { createHandlers, type Handlers } from './handlers.ts';
import { HeldFiles } from './held-files.ts';
import { envelope, LONGEST_MESSAGE, request, type HostMessage, type Request } from './protocol.ts';

/** How a host reaches one page. */
export interface PageHost {
  send(line: string): void;
  onPageState?(state: PageState): void;
  /** The only way that a path comes in. Without them, the page uploads and downloads. */
  dialogs?: {
    pick(): Promise<string[]>;
    save(suggestedName: string): Promise<string | undefined>;
  };
}

export interface Services {
  store: Store;
  pool: SolverPool;
  /** Runs a call, and tells the pages what it changed. */
  announcing<Result>(author: Session, call: () => Result): Result;
}

/** One loaded page. Everything that it sends is checked and dispatched here. */
export class Session {
  readonly #host: PageHost;
  readonly #services: Services;
  readonly #files = new HeldFiles();
  readonly #handlers: Handlers;
  readonly #jobs = new Map<string, AbortController>();
  #isClosed = false;

  constructor(host: PageHost, services: Services) {
    this.#host = host;
    this.#services = services;
    const onPageState = (state: PageState): void => host.onPageState?.(state);
    this.#handlers = createHandlers({ ...services, files: this.#files, onPageState });
  }

  /** Never throws. A call is done before this returns, so calls keep their order. */
  receive(line: unknown): void {
    const message = typeof line === 'string' && line.length <= LONGEST_MESSAGE ? parse(line) : undefined;
    const id = envelope.safeParse(message).data?.id;
    if (id === undefined || this.#isClosed) return;
    const succeed = (json: string): void => this.#sendLine(`{"id":${JSON.stringify(id)},"result":${json}}`);
    const fail = (error: unknown): void => this.#send({ id, failure: toFailure(error) });
    try {
      const answer = this.#answer(id, checked(request, message, 'request'));
      if (typeof answer === 'string') succeed(answer);
      else answer.then(succeed, fail);
    } catch (error) {
      fail(error);
    }
  }

  emit<Name extends keyof Events>(event: Name, data: Events[Name]): void {
    this.#send({ event, data });
  }

  /** Gives the page files that the user opened through the system. */
  offer(paths: string[]): void {
    try {
      this.emit('files', this.#read(paths));
    } catch (error) {
      this.emit('trouble', toFailure(error).message);
    }
  }

  close(): void {
    this.#isClosed = true;
    for (const job of this.#jobs.values()) job.abort();
  }

  /** The JSON of the result. */
  #answer(id: string, message: Request): string | Promise<string> {
    switch (message.type) {
      case 'call':
        return toJson(this.#call(message.name, message.argument));
      case 'run':
        return this.#run(id, message);
      case 'cancel':
        return toJson(this.#jobs.get(message.job)?.abort());
      case 'hold':
        return toJson(this.#files.hold({ name: message.name, bytes: Buffer.from(message.base64, 'base64') }));
      case 'download':
        return toJson(Buffer.from(this.#files.get(message.file).bytes).toString('base64'));
      case 'pick':
        return this.#pick().then(toJson);
      case 'save':
        return this.#save(message.file).then(toJson);
    }
  }

  #call(name: string, argument: unknown): unknown {
    if (!Object.hasOwn(CALLS, name)) refuse('call', `there is none called ${quote(name)}.`);
    const valid = checked(CALLS[name as CallName], argument, name);
    return this.#services.announcing(this, () => this.#handlers[name as CallName](valid as never));
  }

  async #run(id: string, { kind, input }: Request & { type: 'run' }): Promise<string> {
    const { store, pool } = this.#services;
    const { plan, plans = plan ? [plan] : [], files = [], ...options } = input;
    const work = {
      kind,
      options,
      plans: plans.map(({ patch, ...saved }) => ({ parts: store.planParts(saved), patch })),
      files: files.map((file) => this.#files.get(file)),
    };
    const job = new AbortController();
    this.#jobs.set(id, job);
    try {
      const answer = await pool.run(work, {
        lane: laneOf(kind, plan?.project),
        signal: job.signal,
        onProgress: (...progress) => this.#send({ id, progress }),
      });
      return 'json' in answer ? answer.json : toJson(this.#files.hold(answer.file));
    } finally {
      this.#jobs.delete(id);
    }
  }

  async #pick(): Promise<HeldFile[]> {
    return this.#read(await this.#dialogs().pick());
  }

  async #save(file: Pick<HeldFile, 'handle'>): Promise<string | null> {
    const { name, bytes } = this.#files.get(file);
    const path = await this.#dialogs().save(name);
    if (path === undefined) return null;
    writeWholeFile(path, bytes);
    return basename(path);
  }

  #dialogs(): NonNullable<PageHost['dialogs']> {
    return this.#host.dialogs ?? refuse('request', 'this host has no file dialogs.');
  }

  #read(paths: string[]): HeldFile[] {
    return paths.map((path) => this.#files.hold({ name: basename(path), bytes: readInputFile(path) }));
  }

  #send(message: HostMessage): void {
    this.#sendLine(JSON.stringify(message));
  }

  #sendLine(line: string): void {
    if (!this.#isClosed) this.#host.send(line);
  }
}

function toJson(value: unknown): string {
  return JSON.stringify(value ?? null);
}

function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
