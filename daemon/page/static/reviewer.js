// The name under which this tab decides. Each tab has its own, since two reviewers may share a browser.

import { fill, find } from "./dom.js";

const field = find("#reviewer", HTMLInputElement);
const storageKey = "bilex.reviewer";

export const reviewer = () => field.value.trim().replace(/\s+/g, " ").normalize();

try {
  field.value = sessionStorage.getItem(storageKey) ?? "";
  // The name that was last used in any tab is only offered, never filled in.
  const lastUsed = localStorage.getItem(storageKey);
  fill(find("#reviewers"), lastUsed ? new Option(lastUsed) : undefined);
  field.addEventListener("input", () => {
    sessionStorage.setItem(storageKey, field.value);
    localStorage.setItem(storageKey, field.value);
  });
} catch {
  // The browser allows no storage, so the name is typed at each visit.
}
