"""A link between a table's page and its server, which a test can silence, cut and mend."""

from tests.browser.dealers import Dealer

# It lives in the page, so a working link is as quick as a real one. A reload mends it.
WIRE = """
const Socket = WebSocket, now = performance.now.bind(performance);
const wire = (window.wire = { state: "up", out: [], back: [], owed: 0, skipped: 0 });
performance.now = () => now() + wire.skipped;
window.WebSocket = class extends Socket {
  constructor(url) {
    super(url);
    Object.assign(wire, { socket: this, out: [], back: [], owed: 0 });
    if (wire.state === "down") this.close();
    this.addEventListener("message", (event) => {
      if (!event.isTrusted) return;
      wire.owed -= /data-answer="(done|refused|stale|misread)"/.test(event.data);
      if (wire.state === "up") return;
      event.stopImmediatePropagation();
      wire.back.push(event.data);
    });
  }
  send(text) {
    wire.out.push(text);
    if (["up", "one way"].includes(wire.state)) wire.carry();
  }
};
wire.carry = (count = Infinity) => {
  for (const text of wire.out.splice(0, count)) {
    wire.owed += 1;
    Socket.prototype.send.call(wire.socket, text);
  }
};
wire.become = (state) => {
  wire.state = state;
  if (state === "down") wire.socket.close();
  if (state !== "up") return;
  for (const data of wire.back.splice(0)) wire.socket.dispatchEvent(new MessageEvent("message", { data }));
  if (wire.socket.readyState === Socket.OPEN) wire.carry();
  dispatchEvent(new Event("online"));
};
"""
# "one way" takes actions to the server, and holds its replies.
BROKEN = ["down", "silent", "one way"]


class WiredDealer(Dealer):
    def __init__(self, page, sitting):
        page.add_init_script(WIRE)
        super().__init__(page, sitting)

    def type(self, words):
        """All at once, so that a busy machine puts no pause between the keys."""
        keys = [key for word in words.split() for key in ([word[1:-1]] if "<" in word else word)]
        codes = {"-": "Minus", "/": "Slash"}
        named = [(k, codes.get(k, f"Digit{k}" if k.isdigit() else k if k[1:] else f"Key{k.upper()}")) for k in keys]  # fmt: skip
        self.page.evaluate(
            """(keys) => keys.forEach(([key, code]) =>
                 document.body.dispatchEvent(new KeyboardEvent("keydown", { key, code, bubbles: true })))""",
            named,
        )

    def pause(self):
        """As the page's clock has it, the dealer does nothing for a moment."""
        self.page.evaluate("wire.skipped += 400")

    def let_the_server_finish(self, carrying=0):
        self.page.evaluate("(count) => wire.socket.readyState === 1 && wire.carry(count)", carrying)
        while self.page.evaluate("wire.owed > 0 && wire.socket.readyState === 1"):
            self.page.wait_for_timeout(10)

    def break_link(self, how):
        self.let_the_server_finish()
        self.page.evaluate("(how) => wire.become(how)", how)
        if how == "down":
            self.page.wait_for_selector("#table:not([data-connected])")

    def mend_link(self):
        self.page.evaluate("wire.become('up')")
        self.wait_for_socket()
        self.settle_down()
        self.pause()

    def reload(self):
        self.let_the_server_finish()
        self.page.reload()
        self.wait_for_socket()

    @property
    def notice(self):
        return self.page.locator("#notice")

    @property
    def caption(self):
        return self.page.locator("#entry-caption")
