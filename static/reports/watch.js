import { keepConnected } from "../site/connection.js";

keepConnected(document.getElementById("table"), "Reconnecting…");
