export interface Notice {
  text: string;
  isError?: boolean;
  action?: { label: string; run: () => void };
}

const SHOWN_MS = 7000;

/** Short messages at the foot of the window. Errors stay until they are dismissed. */
class Notices {
  shown = $state.raw<Notice[]>([]);

  tell(text: string, action?: Notice['action']): void {
    const notice = { text, action };
    // Only the latest can be undone, so it takes the place of the one before.
    this.shown = [...this.shown.filter(({ isError }) => isError), notice];
    setTimeout(() => this.dismiss(notice), SHOWN_MS);
  }

  warn(text: string): void {
    this.shown = [...this.shown.filter((notice) => notice.text !== text).slice(-2), { text, isError: true }];
  }

  /** An offer to undo would seem to be about the project that is opened next. */
  withdrawOffers(): void {
    this.shown = this.shown.filter(({ action }) => !action);
  }

  dismiss(notice: Notice): void {
    this.shown = this.shown.filter((other) => other !== notice);
  }
}

export const notices = new Notices();

/** Does something for the user. If it fails, says why and gives nothing. */
export async function attempt<Result>(action: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await action();
  } catch (error) {
    notices.warn((error as Error).message);
    return undefined;
  }
}
