// Keys and taps are worked through in order, each against the table that the one before left.

const waiting = [];
let busy = false;

export const isIdle = () => !busy;
export const nothingTypedAhead = () => waiting.length === 0;

export async function enqueue(job) {
  waiting.push(job);
  if (busy) return;
  busy = true;
  document.body.dataset.busy = "";
  while (waiting.length) {
    try {
      await waiting.shift()();
    } catch (error) {
      reportError(error);
    }
  }
  busy = false;
  delete document.body.dataset.busy;
}
