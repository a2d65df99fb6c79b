// An htmx socket that always comes back, and says so while it is away.

const GO_ELSEWHERE = 4401;
const TOO_FAST = 4429;
// htmx reconnects by itself after these close codes, and only these.
const RETRIED_BY_HTMX = [1006, 1011, 1012, 1013];

/** `element` has data-socket. Add your own listeners first: this connects at once. */
export function keepConnected(element, awayWords) {
  const banner = document.getElementById("connection");
  let failures = 0;
  const backOff = () => Math.min(250 * 2 ** failures, 4000) * (0.5 + Math.random() / 2);
  htmx.config.wsReconnectDelay = backOff;
  element.addEventListener("htmx:wsAfterMessage", () => {
    failures = 0;
    banner.textContent = "";
  });
  element.addEventListener("htmx:wsClose", ({ detail }) => {
    if (detail.event.code === GO_ELSEWHERE) return location.reload();
    failures += 1;
    banner.textContent = detail.event.code === TOO_FAST ? `Too many actions at once. ${awayWords}` : awayWords;
    if (!RETRIED_BY_HTMX.includes(detail.event.code)) setTimeout(detail.socketWrapper.reconnect, backOff());
  });
  element.setAttribute("ws-connect", element.dataset.socket);
  htmx.process(element);
}
