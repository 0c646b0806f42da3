import { tightestFirst, type Analysis, type DemandResult, type PortResult } from '../../src-core/network/results.ts';

export interface PortName {
  link: string;
  from: string;
  to: string;
}

export function portKey({ link, from }: Pick<PortName, 'link' | 'from'>): string {
  return `${link.length}:${link}${from}`;
}

export function nameOfPort({ link, from, to }: PortName): PortName {
  return { link, from, to };
}

export interface Results {
  ports: Map<string, PortResult>;
  demands: Map<string, DemandResult>;
  tightestPorts: PortResult[];
}

/** Results are found by name and not by position, since the plan may have changed since they were worked out. */
export function indexResults(analysis: Analysis | undefined): Results {
  const { ports = [], demands = [] } = analysis ?? {};
  return {
    ports: new Map(ports.map((port) => [portKey(port), port])),
    demands: new Map(demands.map((demand) => [demand.id, demand])),
    tightestPorts: ports.toSorted(tightestFirst),
  };
}
