import { LIST_NAMES } from '../../src-core/plan/patch.ts';
import type { PlanFile } from '../../src-core/plan/schema.ts';
import { joinParts } from './parts.ts';
import type { Project } from './records.ts';
import { seal, type Sealed, type Tables } from './tables.ts';

/** The plans in the `parts` table. Call it inside a transaction. */
export class Plans {
  readonly #tables: Tables;
  // Edits come in runs on one project, and parsing a large plan costs more than saving an edit.
  #last?: { checksums: string; file: PlanFile };

  constructor(tables: Tables) {
    this.#tables = tables;
  }

  /** The plan file as JSON objects that each hold some of its fields, without parsing it. */
  parts({ id }: Pick<Project, 'id'>): string[] {
    const read = (part: string): string =>
      this.#tables.unseal(this.#tables.one<Sealed>('SELECT * FROM parts WHERE project = ? AND part = ?', id, part));
    return [read('head'), ...LIST_NAMES.map((list) => `{"${list}":${read(list)}}`)];
  }

  /** The result is shared between callers, and must not be changed. */
  read(project: Pick<Project, 'id'>): PlanFile {
    const checksums = this.#checksums(project.id);
    if (this.#last?.checksums !== checksums) this.#last = { checksums, file: joinParts(this.parts(project)) };
    return this.#last.file;
  }

  /** Skips the lists that `file` shares with `before`. */
  write(id: string, file: PlanFile, before?: PlanFile): void {
    const put = (part: string, items: number, value: unknown): void =>
      this.#tables.run('REPLACE INTO parts VALUES (@id, @part, @items, @checksum, @json)', {
        id,
        part,
        items,
        ...seal(value),
      });
    const { $schema, format, name, description } = file;
    put('head', 0, { $schema, format, name, description });
    for (const list of LIST_NAMES) if (file[list] !== before?.[list]) put(list, file[list].length, file[list]);
    this.#last = { checksums: this.#checksums(id), file };
  }

  // Unlike a revision, these stay true when a transaction is rolled back and another host uses the same number.
  #checksums(id: string): string {
    return JSON.stringify(this.#tables.all('SELECT checksum FROM parts WHERE project = ? ORDER BY part', id));
  }
}
