interface Message {
  id: number;
  text: string;
  tone: 'plain' | 'warning' | 'error';
}

const SHOWN_MS = { plain: 4000, warning: 12_000 };

/** Short reports at the foot of the window. An error stays until it is dismissed or the next one comes. */
class Messages {
  shown: Message[] = $state([]);
  #nextId = 0;

  say(text: string, tone: Message['tone'] = 'plain'): void {
    const id = this.#nextId++;
    this.shown = [
      ...this.shown.filter((old) => old.tone === 'warning' && old.text !== text).slice(-2),
      { id, text, tone },
    ];
    if (tone !== 'error') setTimeout(() => this.dismiss(id), SHOWN_MS[tone]);
  }

  clear(): void {
    this.shown = [];
  }

  dismissErrors(): void {
    this.shown = this.shown.filter(({ tone }) => tone !== 'error');
  }

  dismiss(id: number): void {
    this.shown = this.shown.filter((message) => message.id !== id);
  }
}

export const messages = new Messages();
