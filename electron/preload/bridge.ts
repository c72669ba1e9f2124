import type { Command, ExportRequest, FileUse, Reply, Written } from '../../service/api/types.ts';

export interface Saved extends Written {
  name: string;
}

/** What a page needs from the program around it. The desktop app and the browser each provide one. */
export interface Host {
  readonly isDesktop: boolean;
  /** The system's regional format, such as de-CH, which its spreadsheets go by. */
  readonly locale: string;
  call(name: string, args: unknown): Promise<Reply<unknown>>;
  /** Lets the user pick a file. The value is null if they did not. */
  choose(use: FileUse): Promise<Reply<unknown>>;
  /** Hands over a dropped file. */
  give(use: FileUse, name: string, bytes: ArrayBuffer): Promise<Reply<unknown>>;
  /** Opens the file that the program was started with. The value is null if there is none. */
  openGiven(): Promise<Reply<unknown>>;
  /** The value is null if the user chose not to save. */
  save(request: ExportRequest): Promise<Reply<Saved | null>>;
  onCommand(listener: (command: Command) => void): void;
}

export type Channel = 'call' | 'choose' | 'give' | 'open-given' | 'save';
