// In Electron, a thread that falls idle waits for V8's background work, and can hang there. This must be imported first.
export const awake: NodeJS.Timeout = setInterval(() => undefined, 20);
