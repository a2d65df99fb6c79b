// WebKit's driver cannot read the console, so each page keeps its own faults, across page loads.

(() => {
  const note = (fault) => (sessionStorage.faults = `${sessionStorage.faults ?? ""}${fault}\n`);
  // A file that fails to load tells only its own element, so this listens on the way down.
  addEventListener("error", ({ message, filename, lineno, target }) => {
    note(message ? `${message} at ${filename}:${lineno}` : `Could not load ${target.src ?? target.href}`);
  }, true);
  addEventListener("unhandledrejection", ({ reason }) => note(`Rejected: ${reason}`));
  addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI }) => {
    note(`Security policy: ${effectiveDirective} blocked ${blockedURI}`);
  });
})();
