// What a tab keeps through Reload. Each tab has its own.

/**
 * @param {string} name
 * @returns {any} undefined if nothing is kept under that name
 */
export function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(`bilex.${name}`) ?? "");
  } catch {
    return undefined;
  }
}

/**
 * @param {string} name
 * @param {unknown} value undefined forgets it
 */
export function remember(name, value) {
  try {
    sessionStorage.setItem(`bilex.${name}`, JSON.stringify(value) ?? "");
  } catch {
    // The browser allows no storage, so Reload starts afresh.
  }
}
