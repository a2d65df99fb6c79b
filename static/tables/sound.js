// The table's quiet sounds, made here from noise and sine waves.

import { recall, remember } from "../site/remembered.js";

const LOUDNESS = 0.5;
const SOONEST_AGAIN_MS = 35;
const button = document.querySelector("[data-do=mute]");
const lastPlayed = new Map();
let muted = recall("muted") === "yes";
let audio, hiss;

function fading(source, through, { after = 0, seconds, level }) {
  const [gain, start] = [audio.createGain(), audio.currentTime + after];
  gain.gain.setValueAtTime(0, start);
  gain.gain.linearRampToValueAtTime(level * LOUDNESS, start + Math.min(seconds / 5, 0.012));
  gain.gain.exponentialRampToValueAtTime(0.0001, start + seconds);
  through.connect(gain).connect(audio.destination);
  source.start(start);
  source.stop(start + seconds);
}

function tone(hertz, shape) {
  const wave = new OscillatorNode(audio, { frequency: hertz });
  fading(wave, wave, shape);
}

function rustle(hertz, sharpness, shape) {
  const source = new AudioBufferSourceNode(audio, { buffer: hiss, loop: true });
  fading(source, source.connect(new BiquadFilterNode(audio, { type: "bandpass", frequency: hertz, Q: sharpness })), shape);
}

// No two clay chips ring quite alike.
function clack(after = 0) {
  const hertz = 2300 + Math.random() * 700;
  rustle(hertz * 1.5, 5, { after, seconds: 0.04, level: 0.5 });
  tone(hertz, { after, seconds: 0.035, level: 0.05 });
}

const SOUNDS = {
  card: () => rustle(2600, 0.7, { seconds: 0.11, level: 0.16 }),
  sweep: () => rustle(1500, 0.6, { seconds: 0.45, level: 0.18 }),
  chip: clack,
  chips: () => [0, 0.05, 0.085, 0.14].forEach(clack),
  mistake: () => [294, 233].forEach((hertz, at) => tone(hertz, { after: at * 0.13, seconds: 0.3, level: 0.2 })),
  jackpot: () => [523, 659, 784, 1047, 784, 1047, 1319, 1568].forEach((hertz, at) => tone(hertz, { after: at * 0.11, seconds: 0.9, level: 0.13 })),
};

export function play(name) {
  if (muted || !audio || performance.now() - lastPlayed.get(name) < SOONEST_AGAIN_MS) return;
  lastPlayed.set(name, performance.now());
  SOUNDS[name]();
}

function openTheDevice() {
  if (audio || muted || !window.AudioContext) return;
  audio = new AudioContext();
  hiss = audio.createBuffer(1, audio.sampleRate / 4, audio.sampleRate);
  hiss.getChannelData(0).forEach((_, at, samples) => (samples[at] = Math.random() * 2 - 1));
}

// A browser allows sound only from a key or a tap, and a phone takes that back when it sleeps.
function wake() {
  openTheDevice();
  if (!muted && audio && audio.state !== "running") audio.resume().catch(() => {});
}

export function toggleMute() {
  muted = !muted;
  remember("muted", muted ? "yes" : "no");
  button.ariaPressed = muted;
  wake();
  play("chip");
}

button.ariaPressed = muted;
// Opening it is slow, so that is done after the first paint and before the first key.
requestAnimationFrame(() => setTimeout(openTheDevice));
for (const kind of ["keydown", "click"]) document.addEventListener(kind, wake);
