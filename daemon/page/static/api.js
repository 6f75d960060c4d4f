// Calls to the daemon. Addresses are relative, so that a proxy may serve the page under any path.

/** The daemon's answer to a request that it did not carry out. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {Conflict[]} conflicts
   */
  constructor(message, conflicts = []) {
    super(message);
    this.conflicts = conflicts;
  }
}

/**
 * Sends a request, as a POST if it has a body, and throws what the daemon says if it refuses.
 * @param {string} path
 * @param {unknown} [body]
 * @param {AbortSignal} [signal]
 * @returns {Promise<Response>}
 */
export async function send(path, body, signal) {
  const headers = { "Content-Type": "application/json" };
  const post = body === undefined ? {} : { method: "POST", headers, body: JSON.stringify(body) };
  const response = await fetch(path, { ...post, signal }).catch((error) => {
    throw signal?.aborted ? error : new Error("bilexd does not answer: is it still running?");
  });
  if (response.status === 401) {
    throw new Error("you are signed out: open the link that `bilexctl link` prints");
  } else if (!response.ok) {
    const refusal = await response.json().catch(() => ({}));
    throw new Refusal(refusal.error ?? `the server answered ${response.status}`, refusal.conflicts);
  }
  return response;
}

/**
 * @template T
 * @param {string} path
 * @param {unknown} [body]
 * @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
export async function call(path, body, signal) {
  return (await send(path, body, signal)).json();
}

/**
 * Returns a source of signals, each of which cancels the one before. The daemon drops cancelled work.
 * @returns {() => AbortSignal}
 */
export function latest() {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return controller.signal;
  };
}

/**
 * @param {string} thesaurus
 * @param {string} id
 * @param {AbortSignal} signal
 * @returns {Promise<Branch>}
 */
export function branch(thesaurus, id, signal) {
  return call(`page/branch?${new URLSearchParams({ thesaurus, id })}`, undefined, signal);
}
