// An htmx socket that always comes back, and says so while it is away.

const GO_ELSEWHERE = 4401;
const TOO_FAST = 4429;
const GIVEN_UP = 4000;
// htmx reconnects by itself after these close codes, and only these.
const RETRIED_BY_HTMX = [1006, 1011, 1012, 1013];
const OVERDUE_MS = 700;
const PATIENCE_MS = 6000;
// After an upgrade, the server finds that this is not its own, and closes with GO_ELSEWHERE.
const EDITION = document.querySelector('meta[name="static-edition"]')?.content ?? "";
const inAPocket = matchMedia("(pointer: coarse)");

/**
 * `element` has data-socket. Add your own listeners first: this connects at once.
 * Gives `send`, and `answered` to call for each reply, since silence means a dead link.
 * While a reply is overdue, `silence.words` are shown, and `silence.changed` is told.
 * @param {{words: string, changed: (isSilent: boolean) => void} | null} [silence]
 */
export function keepConnected(element, awayWords, silence = null) {
  const banner = document.getElementById("connection");
  let failures = 0;
  let owed = 0;
  let socket, reconnect, retry, patience, overdue;
  const backOff = () => Math.min(250 * 2 ** failures, 4000) * (0.5 + Math.random() / 2);
  const isAsleep = () => document.hidden && inAPocket.matches;

  // A link that dies with no signal, as a sleeping phone's does, never says that it has closed.
  function giveUp() {
    if (socket.readyState > WebSocket.OPEN) return;
    const { onclose } = socket;
    socket.onclose = socket.onopen = null;
    socket.close();
    onclose({ code: GIVEN_UP });
  }

  function showSilence(isSilent) {
    if (!silence) return;
    silence.changed(isSilent);
    if (socket?.heard && !failures) banner.textContent = isSilent ? silence.words : "";
  }

  function waitFor(replies) {
    owed = Math.max(replies, 0);
    clearTimeout(patience);
    clearTimeout(overdue);
    showSilence(false);
    if (owed) overdue = setTimeout(showSilence, OVERDUE_MS, true);
    if (owed) patience = setTimeout(giveUp, PATIENCE_MS * (1 + failures));
  }

  function tryAgain() {
    clearTimeout(retry);
    if (reconnect && !isAsleep()) reconnect();
  }

  htmx.config.wsReconnectDelay = backOff;
  htmx.createWebSocket = (url) => {
    const made = new WebSocket(url);
    made.addEventListener("message", (event) => made.onclose || event.stopImmediatePropagation());
    reconnect = null;
    waitFor(1);
    return (socket = made);
  };
  element.addEventListener("htmx:wsAfterMessage", () => {
    if (socket.heard) return;
    [failures, banner.textContent, socket.heard] = [0, "", true];
    waitFor(owed - 1); // actions that were held have just been sent
  });
  element.addEventListener("htmx:wsClose", ({ detail: { event, socketWrapper } }) => {
    waitFor(0);
    if (event.code === GO_ELSEWHERE) return location.reload();
    failures += 1;
    banner.textContent = event.code === TOO_FAST ? `Too many actions at once. ${awayWords}` : awayWords;
    if (RETRIED_BY_HTMX.includes(event.code)) return;
    reconnect = socketWrapper.reconnect;
    retry = setTimeout(tryAgain, backOff());
  });
  // Leaving as the phone goes dark also stops the trainee's clock.
  document.addEventListener("visibilitychange", () => (isAsleep() ? giveUp() : tryAgain()));
  addEventListener("online", tryAgain);
  element.setAttribute("ws-connect", `${element.dataset.socket}?edition=${EDITION}`);
  htmx.process(element);
  return {
    send(text) {
      socket.send(text);
      if (owed) owed += 1;
      else waitFor(1);
    },
    answered: () => waitFor(owed - 1),
  };
}
