// A device's own settings. Private browsing may refuse to keep them, which is no fault.

export function recall(name) {
  try {
    return localStorage.getItem(`dealer-trainer-${name}`);
  } catch {
    return null;
  }
}

export function remember(name, value) {
  try {
    localStorage.setItem(`dealer-trainer-${name}`, value);
  } catch {
    // It holds for this page.
  }
}
